#pragma once

// A top-down parser that meets `np --> np, pp` calls np for ever without reading a word. Such a
// rule may still be sound, if its arguments end the descent, so it is watched and not refused: it
// counts how often the search has come to it at one place in the sentence.

#include "engine/dialects/gulp/gulp_grammar.h"

namespace gramwright::gulp {

/// Adds the count to each rule that can reach itself without reading a word. Warns of those that
/// plainly do nothing to stop.
void guardLeftRecursion(GulpGrammar& compiled, Compiling& compiling);

/// Starts counting on a machine, before its queries. Too high a count throws LimitReached.
void watchLeftRecursion(Machine& machine, const GulpGrammar& compiled);

} // namespace gramwright::gulp
