#pragma once

#include "engine/dialects/cup/cup_grammar.h"

namespace gramwright::cup {

/// Compiles each clause twice: to code for body goals, and to data for the transformer.
bool compileGrammar(CupGrammar& compiled, Compiling& compiling);

} // namespace gramwright::cup
