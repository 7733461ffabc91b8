#pragma once

#include "engine/reader/syntax.h"
#include "engine/suites/suite.h"

namespace gramwright::ale {

/// The item that a fact states, if it is one of these. A variable for the readings asks for some.
///
///     t(Id, "Sentence", Root, Readings, Comment).     test_sent(Words).
///     t(Id, "Sentence", Readings).                    test_sent(Words, fails).
std::optional<SuiteItem> testItemOf(const Syntax& fact, const SymbolTable& symbols,
                                    const Sources& sources);

} // namespace gramwright::ale
