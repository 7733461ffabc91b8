#pragma once

#include "engine/machine/notation.h"
#include "engine/values/structure.h"

namespace gramwright {

/// Turns variables into empty structures and leaves features out, as far as the notation asks.
/// Tags and variables must be numbered afterwards.
void applyNotation(Structure& structure, const Notation& notation);

} // namespace gramwright
