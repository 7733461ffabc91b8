#pragma once

#include "engine/chart/quick_check.h"
#include "engine/grammar/compiler.h"

namespace gramwright {

/// A grammar's rules as procedures for the parser. Each takes its daughters one at a time from the
/// chart, and last of all describes its mother:
///
///     rule(M) :- daughter(A, 1), A = ..., goal, daughter(B, 2), B = ..., M = ... .
struct ParserCode {
    /// What can be said of a daughter before an edge is tried as it.
    struct Filter {
        QuickCheck::Daughter quickCheck;
        /// Its description without any goals, where the quick check misses much of that.
        std::optional<Routine> description;
        bool isLast = false; ///< Its rule takes no more.
    };

    /// The filters of the daughters that a rule takes before it does anything else, or 0.
    struct Opening {
        std::uint32_t first = 0;
        std::uint32_t second = 0;
    };

    std::vector<ProcedureId> rules;
    std::vector<Opening> openings; ///< By rule.
    /// Gives the next daughter, and others on backtracking. It is left for each run to define.
    ProcedureId daughter = 0;
    /// By the number that is passed to `daughter`. Number 0 is for items of lists, and tests
    /// nothing.
    std::vector<Filter> filters;
    QuickCheck quickCheck;
};

ParserCode compileForParsing(Grammar& grammar);

} // namespace gramwright
