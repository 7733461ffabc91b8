#pragma once

// What can be said of an item's names without compiling it.

#include "engine/dialects/ud/syntax.h"
#include "engine/grammar/feature_uses.h"
#include "engine/grammar/mentions.h"

namespace gramwright::ud {

void noteMentions(const Item& item, Mentions& mentions, FeatureUses& features);

/// A path from a variable that occurs nowhere else constrains nothing, so it is likely a slip.
void warnOfLoneRoots(const Item& item, const SymbolTable& symbols, Diagnostics& diagnostics);

} // namespace gramwright::ud
