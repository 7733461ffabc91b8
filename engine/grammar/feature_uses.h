#pragma once

#include "engine/reader/symbols.h"
#include "engine/text/sources.h"

#include <map>

namespace gramwright {

/// Where a grammar's features occur. If nothing declares them, a misspelt one shows only by being
/// rare.
class FeatureUses {
public:
    void add(Symbol feature, Span span) {
        Use& use = m_uses[feature];
        if (use.count == 0 || span != use.first)
            use = {use.count == 0 ? span : use.first, use.count + 1};
    }

    /// Warns of each feature that occurs once and is spelt like a common one.
    void warnOfSlips(const SymbolTable& symbols, Diagnostics& diagnostics) const;

private:
    struct Use {
        Span first;
        std::size_t count = 0;
    };

    std::map<Symbol, Use> m_uses;
};

} // namespace gramwright
