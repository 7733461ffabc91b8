#pragma once

// The two things that PATR-II asks of structures beyond what the machine does: they have no cycles,
// and only the most general ones count.

#include "engine/machine/machine.h"

namespace gramwright::patr {

/// Whether no structure or term within a value holds itself.
bool isAcyclic(Store& store, Cell value);

/// What a procedure of one argument makes of a value, without the solutions that another subsumes.
std::vector<Frozen> mostGeneral(Machine& machine, const Procedure& description, Cell value);

} // namespace gramwright::patr
