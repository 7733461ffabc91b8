#pragma once

// A local tree is a rule as ProP shows it: a term whose arguments are the daughters and then the
// mother, with all that they share.

#include "engine/chart/forest.h"
#include "engine/machine/machine.h"

namespace gramwright::patr {

/// The most general ones of a rule whose first daughters are these edges.
std::vector<Frozen> localTrees(Machine& machine, const Rule& rule, const Chart* chart = nullptr,
                               std::span<const EdgeId> found = {});

} // namespace gramwright::patr
