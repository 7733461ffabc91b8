#pragma once

#include "engine/reader/syntax.h"

namespace gramwright {

/// The clause that a grammar rule `Head --> Body` stands for, or nothing after reporting a fault.
std::optional<Statement> translateGrammarRule(const Statement& rule, SymbolTable& symbols,
                                              SyntaxArena& arena, Diagnostics& diagnostics);

} // namespace gramwright
