#pragma once

// Modules, with SWI-Prolog's rules: a name means the module's own predicate, or else one that it
// imports, or else that of `user`, or else the library's.
//
// The predicates of `user` have their plain names, so a program without modules meets none of
// this. Any other module has a procedure `module:name` for each name that it uses. Until the module
// defines that name, the procedure is a *link*, which hands a call on to another. So a clause can
// be compiled before it is known what its goals mean. A link also adds the caller's module to those
// arguments that are goals.
//
// One rule is ours: `user` may call a private predicate that only one module has, so that any
// nonterminal can be a root or be tried in a query.

#include "engine/machine/machine.h"
#include "engine/prolog/clauses.h"

namespace gramwright {

struct Predicate {
    Module module;
    Functor functor;

    // NOLINTNEXTLINE(readability-implicit-bool-conversion): that is in the generated body.
    auto operator<=>(const Predicate&) const = default;
};

/// A bit for each argument that is a goal or a clause, and so belongs to the caller's module.
using GoalArguments = std::uint32_t;

Module moduleNamed(const SymbolTable& symbols, Symbol name);
/// The innermost module that is written before a term, or else the outer one.
Module moduleOf(const SymbolTable& symbols, const Syntax& term, Module outer);

struct Qualified {
    Module module;
    Cell term; ///< Dereferenced, and without any `module:`.
};
Qualified qualifiedBy(Machine& machine, Cell term, Module outer = {});

/// What `name/1`, `m:name//2`, or a list or a chain of such indicates.
std::vector<Predicate> predicatesIndicatedBy(Machine& machine, Cell indicators, Module outer = {});

/// In a program that is all modules, only queries speak for `user`, and they mean the private
/// predicate that a call would reach. Otherwise this is the predicate itself.
Predicate meantByQuery(const Program& program, Predicate predicate);

/// The procedure to call.
ProcedureId calledProcedure(Program& program, Predicate predicate);
/// The procedure of the module's own predicate, which is empty if it is new. It hides any other.
ProcedureId ownProcedure(Program& program, Predicate predicate);
/// The same, unless the module imports the predicate: then it is that one's.
ProcedureId changedProcedure(Program& program, Predicate predicate);
/// The procedure that the module sees by that name, if it is the grammar's.
std::optional<ProcedureId> visibleProcedure(Program& program, Predicate predicate);

/// Lets a module call another's predicate. False if it imports another by that name already.
bool importPredicate(Program& program, Predicate source, Predicate as, GoalArguments goals);

/// Whether a procedure of `user` has no meaning that the program gave it.
bool isVacant(const Procedure& procedure);
bool isLink(const Procedure& procedure);

} // namespace gramwright
