#pragma once

#include "engine/dialects/trale/trale_grammar.h"
#include "engine/prolog/loader.h"

namespace gramwright::trale {

/// The facts by which a grammar tells TRALE how to show it and what to try it on.
class Settings {
public:
    /// Must be made before the files are loaded.
    explicit Settings(Loader& loader);

    /// The signature must have been built.
    void read(TraleGrammar& compiled, Diagnostics& diagnostics) const;

private:
    std::vector<Statement> facts(std::string_view name, std::uint32_t arity) const {
        return m_loader.declarations(m_claims.at({name, arity}));
    }
    std::vector<std::string> featureOrder(const Program& program, Diagnostics& diagnostics) const;

    Loader& m_loader;
    std::map<std::pair<std::string_view, std::uint32_t>, Functor> m_claims;
};

} // namespace gramwright::trale
