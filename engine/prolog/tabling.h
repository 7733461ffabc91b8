#pragma once

// Tabled predicates, by linear tabling (Zhou, Sato and Shen 2008). Each call that differs in more
// than its variables has a table of answers. A call that meets itself again does not run its
// clauses again, but takes the answers found so far; the oldest call of such a loop then runs its
// clauses in rounds, until a round adds no answer. So left recursion ends, on the one machine and
// without saving any stack. Answers leave a table only after that, each once.
//
// Tested by tests/engine/prolog/tabling_test.cpp.

#include "engine/machine/machine.h"

namespace gramwright {

/// Makes a procedure answer from tables. Gives the procedure that has its clauses from now on.
ProcedureId makeTabled(Program& program, ProcedureId id);
/// The procedure that has the clauses of this one, which is itself unless it is tabled.
ProcedureId clausesOf(const Program& program, ProcedureId id);
bool hasTabling(const Program& program);

/// For a run that keeps notes in a heap cell, as a list from last to first: an answer keeps the
/// notes of its first proof, and adds them again wherever it is used.
void keepNotesInTables(Program& program, Address newest);

/// For a run that may go on past a failure. While the function is true, what is found may be false,
/// so it goes straight to the caller, and into no table that sound calls use.
void keepSuppositionsOutOfTables(Program& program, std::function<bool()> isSupposing);

} // namespace gramwright
