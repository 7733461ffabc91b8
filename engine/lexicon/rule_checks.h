#pragma once

#include "engine/lexicon/lexicon.h"
#include "engine/machine/machine.h"

namespace gramwright {

/// Warns of each rule whose descriptions contradict one another. If the grammar is whole, also
/// warns of each that has a daughter which no word, empty category or mother can be.
void warnOfUselessRules(Machine& machine, const Grammar& grammar, const Lexicon& lexicon,
                        bool isWhole, Diagnostics& diagnostics);

} // namespace gramwright
