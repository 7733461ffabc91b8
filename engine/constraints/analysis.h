#pragma once

#include "engine/constraints/predicates.h"

namespace gramwright::constraints {

/// Finds the components of some new predicates of the table, and all else that Predicate lists.
/// What they call must be among them, or analysed already.
void analyse(Machine& machine, const Predicates& table, std::span<Predicate* const> batch);

} // namespace gramwright::constraints
