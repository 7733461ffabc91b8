#pragma once

#include "engine/dialects/ale/translator.h"
#include "engine/dialects/ale/type_declarations.h"
#include "engine/grammar/grammar.h"
#include "engine/machine/machine.h"

namespace gramwright::ale {

// Checks of a grammar as a whole, once all its statements are translated.

void warnOfUndefinedRelations(const Translator::Context& context);

/// ALE looks into a macro only where it is used, so a fault in an unused one is a mere warning.
void warnOfFaultsInUnusedMacros(const Translator::Context& context);

/// `=@` can hold later where it fails now, so a constraint that reaches it depends on its timing.
void warnOfIdentityTestsInConstraints(const Grammar& grammar, Diagnostics& diagnostics);

/// Finds the types that inherit `a_` restrictions which no one term meets.
void checkAtomRestrictions(Machine& machine, std::span<const AtomRestriction> restrictions,
                           Diagnostics& diagnostics);

/// A rule `word --> description` is good Prolog, but was surely meant as a lexical entry.
void warnOfShortArrows(std::span<const Statement> grammarRules, const Translator::Context& context);

} // namespace gramwright::ale
