#pragma once

#include "engine/dialects/patr/patr_grammar.h"

namespace gramwright::patr {

void compileGrammar(PatrGrammar& compiled, Compiling& compiling);

} // namespace gramwright::patr
