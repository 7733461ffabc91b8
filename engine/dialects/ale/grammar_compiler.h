#pragma once

#include "engine/dialects/ale/ale_grammar.h"
#include "engine/dialects/ale/extensions.h"

namespace gramwright::ale {

/// Loads the files and fills the grammar. Returns false if the signature is too faulty to run on.
bool compileGrammar(AleGrammar& compiled, Compiling& compiling, Extensions& extensions);

} // namespace gramwright::ale
