#pragma once

#include "engine/grammar/lowering.h"
#include "engine/machine/program.h"

namespace gramwright {

/// A Prolog goal. Its predicates are looked up in a space, which is System only for the library.
Form lowerPrologGoal(Lowering& lowering, Program& program, Closure goal,
                     Space space = Space::Prolog);

/// The head of `Head :- Body`, or a fact itself.
const Syntax& headOf(const Syntax& clause);

/// The head must be an atom or a compound.
ClauseForm lowerPrologClause(Lowering& lowering, Program& program, const Statement& clause,
                             Space space = Space::Prolog);

/// Whether the name is that of a control construct or of a predicate that ISO Prolog has built in.
bool isReserved(const Program& program, Functor functor);

/// The grammar's own predicate of this name, which is empty if it is new. It hides the library's.
ProcedureId ownPredicate(Program& program, Functor functor);

} // namespace gramwright
