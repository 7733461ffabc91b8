#pragma once

#include "engine/machine/watchdog.h"
#include "engine/reader/symbols.h"
#include "engine/text/sources.h"

#include <map>

namespace gramwright {

/// Where a grammar's features occur. If nothing declares them, a misspelt one shows only by being
/// rare.
class FeatureUses {
public:
    /// Each occurrence must be added once.
    void add(Symbol feature, Span span) {
        ++m_uses.try_emplace(feature, Use{span}).first->second.count;
    }

    /// Warns of each feature that occurs once and is spelt like a common one.
    void warnOfSlips(const SymbolTable& symbols, Diagnostics& diagnostics,
                     Watchdog& watchdog) const;

private:
    struct Use {
        Span first;
        std::size_t count = 0;
    };

    std::map<Symbol, Use> m_uses;
};

} // namespace gramwright
