#pragma once

#include "engine/machine/machine.h"

namespace gramwright {

// These throw the error terms of ISO Prolog.

[[noreturn]] void raiseError(Machine& machine, std::string_view name,
                             std::initializer_list<Cell> details = {});
[[noreturn]] void raiseUnbound(Machine& machine);
/// An instantiation error instead, if the culprit is an unbound variable.
[[noreturn]] void raiseTypeError(Machine& machine, std::string_view type, Cell culprit);
[[noreturn]] void raiseDomainError(Machine& machine, std::string_view domain, Cell culprit);
[[noreturn]] void raisePermissionError(Machine& machine, std::string_view action,
                                       std::string_view kind, Cell culprit);

/// What a ball that nothing caught means, in plain words and without its place.
std::string explain(Machine& machine, const Ball& ball);

/// The end of a message about a procedure that is missing: one that may have been meant.
std::string similarProcedure(const Program& program, Space space, Functor missing);

} // namespace gramwright
