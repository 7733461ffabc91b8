#pragma once

#include "engine/dialects/gulp/gulp_grammar.h"

#include <unordered_set>

namespace gramwright::gulp {

/// What a program's files say, with its structures translated.
struct LoadedText {
    std::vector<Statement> statements;
    std::vector<Syntax> declaredFeatures; ///< By `g_features`.
    std::unordered_set<Symbol> namesPassedOver;
};

/// Prepares the grammar's program and loads its files. Fills the style and the rules.
LoadedText load(GulpGrammar& compiled, Compiling& compiling);

/// Tells of a program's predicates, nonterminals, words and features.
void mentionNames(const LoadedText& text, Mentions& mentions);

} // namespace gramwright::gulp
