#pragma once

#include "engine/dialects/compiled_grammar.h"

namespace gramwright::ale {

/// The commands of ALE's top level that grammar files also use, after `:-`.
void defineDirectives(Loader& loader, CompiledGrammar& compiled);

} // namespace gramwright::ale
