#pragma once

#include "engine/dialects/ale/ale_grammar.h"

namespace gramwright::ale {

/// Loads the files and fills the grammar. Returns false if the signature is too faulty to run on.
bool compileGrammar(AleGrammar& compiled, Compiling& compiling);

} // namespace gramwright::ale
