#pragma once

#include "engine/grammar/form.h"
#include "engine/grammar/mentions.h"

namespace gramwright::patr {

/// Where a grammar's features occur. Nothing declares them, so a misspelt one shows only by being
/// rare.
class FeatureUses {
public:
    explicit FeatureUses(Mentions& mentions) : m_mentions(mentions) {}

    /// Notes those written in a description, but not those of the macros that it uses.
    void addDescription(const Form& description) { add(description, false, std::nullopt); }
    /// The same where the outermost are constituents. The mother's name is the rule's.
    void addRule(const Form& description, std::optional<Symbol> mother) {
        add(description, true, mother);
    }

    void warnOfSlips(const SymbolTable& symbols, Diagnostics& diagnostics,
                     Watchdog& watchdog) const;

private:
    struct Use {
        Span first;
        std::size_t count = 0;
    };

    void add(const Form& description, bool isRule, std::optional<Symbol> mother);

    Mentions& m_mentions;
    std::map<Symbol, Use> m_uses;
};

} // namespace gramwright::patr
