#pragma once

#include "engine/grammar/lowering.h"
#include "engine/machine/program.h"

namespace gramwright {

/// A module's name, or nothing for `user`, which has all that is in no other; see modules.h.
using Module = std::optional<Symbol>;

/// Where the predicates that a goal names are looked up.
struct Home {
    Space space = Space::Prolog; ///< System only for the library.
    Module module;
};

Form lowerPrologGoal(Lowering& lowering, Program& program, Closure goal, Home home = {});

/// The term without any `module:` before it.
const Syntax& unqualified(const Syntax& term);

/// The head of `Head :- Body`, or a fact itself.
const Syntax& headOf(const Syntax& clause);

/// The head must be an atom or a compound.
ClauseForm lowerPrologClause(Lowering& lowering, Program& program, const Statement& clause,
                             Home home = {});

/// Whether the name is that of a control construct or of a predicate that ISO Prolog has built in.
bool isReserved(const Program& program, Functor functor);

} // namespace gramwright
