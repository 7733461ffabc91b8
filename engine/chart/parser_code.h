#pragma once

#include "engine/grammar/grammar.h"

namespace gramwright {

/// A grammar's rules as procedures for the parser. Each takes its daughters one at a time from the
/// chart, and last of all describes its mother:
///
///     rule(Mother) :- daughter(First), First = ..., goal, daughter(Second), ..., Mother = ... .
struct ParserCode {
    std::vector<ProcedureId> rules;
    /// Gives the next daughter, and others on backtracking. It is left for each run to define.
    ProcedureId daughter = 0;
};

ParserCode compileForParsing(Grammar& grammar);

} // namespace gramwright
