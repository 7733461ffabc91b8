#pragma once

#include "engine/dialects/gulp/grammar_loader.h"

namespace gramwright::gulp {

/// Tells of a program's predicates, nonterminals, words and features.
void mentionNames(const LoadedText& text, Mentions& mentions);

} // namespace gramwright::gulp
