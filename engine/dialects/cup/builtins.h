#pragma once

#include "engine/constraints/solver.h"
#include "engine/grammar/grammar.h"

namespace gramwright::cup {

/// Defines the built-in predicates, as relations. Each gives way to a grammar's own of its name.
/// The constraints of the grammar's clauses will call the given predicates.
void defineBuiltins(Grammar& grammar, const std::set<Functor>& defined,
                    const constraints::Predicates& given);

bool isBuiltIn(const SymbolTable& symbols, Functor functor);
bool isBuiltInName(std::string_view name);

/// The call of `$constrain` that ends every step that binds anything. It adds some literals.
Form constraining(Program& program, FormArena& forms, std::span<const Form> literals = {},
                  Span span = {});
/// `$execute(Goals)`, which calls a term.
ProcedureId executor(Program& program);

/// The solver of a machine that runs such a grammar. Its program's layer owns it.
constraints::Solver& solverOf(Machine& machine);

/// `Literal, ...`, followed by the equations of the records that they share.
std::string constraintText(Machine& machine, std::span<const Cell> literals);

} // namespace gramwright::cup
