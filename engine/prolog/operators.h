#pragma once

#include "engine/machine/machine.h"

namespace gramwright {

/// What op/3 does. An operator holds in every module.
void declareOperators(Machine& machine, Cell priority, Cell associativity, Cell names);

} // namespace gramwright
