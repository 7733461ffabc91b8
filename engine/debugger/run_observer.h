#pragma once

#include "engine/chart/parser.h"
#include "engine/grammar/compiler.h"

namespace gramwright {

/// Where one who follows a run has a say in how a request is carried out.
class RunObserver {
public:
    virtual ~RunObserver() = default;

    /// The subject is what steps call the clause's first argument.
    virtual Routine compile(const ClauseForm& clause, std::string_view subject) = 0;
    /// Returns the source that the parser is to read from.
    virtual LexicalSource& prepare(ParseOptions& /*options*/, LexicalSource& usual) {
        return usual;
    }
    /// What stands in for the generator's `entry`, if anything does.
    virtual Native entrySupplier() { return {}; }
    /// Called before a word's entries are listed.
    virtual void lookUp(std::string_view /*word*/) {}
};

} // namespace gramwright
