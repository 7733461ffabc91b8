#pragma once

#include "engine/dialects/ud/ud_grammar.h"

namespace gramwright::ud {

/// Reads the files and fills the grammar. An item with an error is left out. Returns false if no
/// file could be read.
bool compileGrammar(UdGrammar& compiled, Compiling& compiling);

} // namespace gramwright::ud
