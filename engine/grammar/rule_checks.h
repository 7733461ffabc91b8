#pragma once

#include "engine/grammar/grammar.h"
#include "engine/machine/machine.h"

namespace gramwright {

/// Warns of each rule whose descriptions contradict one another. If the grammar is whole, also
/// warns of each that has a daughter which no word, empty category or mother can be.
void warnOfUselessRules(Machine& machine, const Grammar& grammar, bool isWhole,
                        Diagnostics& diagnostics);

} // namespace gramwright
