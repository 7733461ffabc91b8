#pragma once

// The predicates that are written in Prolog. Every program gets system.pl and library.pl. Those in
// libraries/ cost a program nothing until it asks for one, or first mentions a predicate of one
// that SWI-Prolog would load unasked.

#include "engine/machine/program.h"

namespace gramwright {

/// Adds the clauses to the system's space, and gives their procedures.
std::vector<ProcedureId> compileLibrary(Program& program, std::string_view text);

/// What `use_module(library(Name))` does. False if there is no such library here.
bool useLibrary(Program& program, std::string_view name);

/// As Program::procedureId, but first compiles the library that has the predicate, if need be.
ProcedureId autoloaded(Program& program, Space space, Functor functor);

/// The library that has a predicate and must be asked for, or "".
std::string_view libraryToAskFor(std::string_view name, std::uint32_t arity);

} // namespace gramwright
