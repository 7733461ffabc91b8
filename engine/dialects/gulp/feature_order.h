#pragma once

// The order in which features are written: that of `g_features`, then that in which they were met.
// It is kept as clauses of the program, so the features that a run meets stay in the run's layer.

#include "engine/machine/machine.h"

namespace gramwright::gulp {

/// Puts a feature last, unless it has a place already.
void noteFeature(Program& program, Symbol feature);
std::vector<Symbol> featuresInOrder(const Program& program);

/// A copy of a value in which each record is an ordinary term of `..` and of the sign for a pair.
/// The variables stay the same.
Cell untranslated(Machine& machine, Cell value, Symbol pairSign);

} // namespace gramwright::gulp
