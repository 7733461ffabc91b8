#pragma once

#include "engine/dialects/ud/ud_grammar.h"

namespace gramwright::ud {

/// Gives each sentence with a reading that has no residue, unifies with the input, and has the
/// input's semantics already. Throws BadInput.
void generate(const UdGrammar& compiled, Solver& solver);

} // namespace gramwright::ud
