#pragma once

// A full stop for a comma, or a comma for a full stop, often leaves good Prolog that means
// something else. ALE compiles it in silence.

#include "engine/dialects/ale/translator.h"

namespace gramwright::ale {

/// Takes all the statements of a grammar as they were read, once its relations are defined.
void warnOfMisplacedStops(std::span<const Statement> statements,
                          const Translator::Context& context);

/// A rule's name may be any term, and so swallows a declaration that ends in a comma.
void warnIfNameHoldsDeclaration(const Syntax& name, const Translator::Context& context);

} // namespace gramwright::ale
