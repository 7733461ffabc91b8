#pragma once

#include "engine/machine/notation.h"
#include "engine/values/structure.h"

namespace gramwright {

/// For each node, the one that stands for all nodes equal to it. A node has a value, and no
/// identity of its own, where `isValue` says so: two such are equal if their labels and their arcs'
/// ends are.
std::vector<Structure::NodeId> representatives(const Structure& structure,
                                               const std::vector<bool>& isValue);

/// Turns variables into empty structures and leaves features out, as far as the notation asks.
/// Tags and variables must be numbered afterwards.
void applyNotation(Structure& structure, const Notation& notation);

} // namespace gramwright
