#pragma once

#include "engine/grammar/compiler.h"
#include "engine/grammar/grammar.h"

namespace gramwright {

/// A grammar's rules as procedures for the parser. Each takes its daughters one at a time from the
/// chart, and last of all describes its mother:
///
///     rule(Mother) :- daughter(First, 1), First = ..., goal, daughter(Second, 2), ..., Mother =
///     ... .
struct ParserCode {
    std::vector<ProcedureId> rules;
    /// Gives the next daughter, and others on backtracking. It is left for each run to define.
    ProcedureId daughter = 0;
    /// By the number that is passed to `daughter`: its description alone, without any goals. An
    /// edge that fails this need not be tried there. Number 0 is for items of lists, and tests
    /// nothing.
    std::vector<Routine> filters;
};

ParserCode compileForParsing(Grammar& grammar);

} // namespace gramwright
