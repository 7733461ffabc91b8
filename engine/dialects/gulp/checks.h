#pragma once

#include "engine/dialects/gulp/grammar_loader.h"

namespace gramwright::gulp {

/// Only in a program that declares any. Each feature is reported where it is first used.
void warnOfUndeclaredFeatures(const LoadedText& text, const Program& program,
                              Diagnostics& diagnostics);

/// In a program that declares none: of each that is used once, and is close to a common one.
void warnOfLoneFeatures(const LoadedText& text, const Program& program, Diagnostics& diagnostics);

/// Leaves out a predicate that also occurs as data, since the program may assert it.
void warnOfUndefinedPredicates(const LoadedText& text, const Program& program,
                               Diagnostics& diagnostics);

} // namespace gramwright::gulp
