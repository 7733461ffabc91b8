#pragma once

#include "engine/text/diagnostic.h"

#include <cstdint>
#include <string>

namespace gramwright {

/// What one rule cost in a parse.
struct RuleProfile {
    std::string rule;
    Location source;
    std::uint64_t attempts = 0; ///< One for each edge that the rule was tried on.
    std::uint64_t failures = 0; ///< Attempts that gave no mother.
    std::uint64_t edges = 0;    ///< Mothers, whether they were new or packed.
    double seconds = 0;
};

} // namespace gramwright
