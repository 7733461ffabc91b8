#pragma once

#include "engine/chart/forest.h"
#include "engine/chart/parser_code.h"
#include "engine/machine/machine.h"

namespace gramwright {

/// The category of a node as it ends up in a whole tree, with all that the rules above it added.
/// `top` is the category of the root. Nothing if a rule does not give the same mother again, as one
/// with side effects may not.
std::optional<Frozen> categoryInTree(Machine& machine, const ParserCode& code, const Chart& chart,
                                     const Unpacked& tree, std::span<const Cell> top,
                                     std::size_t node);

} // namespace gramwright
