#pragma once

// A suite may also be written as Prolog facts, as in `test([kim, sleeps]).`

#include "engine/reader/syntax.h"
#include "engine/suites/suite.h"

namespace gramwright {

inline constexpr std::string_view testFactAdvice =
    "a test is written test([a, list, of, words]); quote a word that begins with a capital";

bool beginsWithTestFact(std::string_view text);

/// Nothing unless the term is `test/1` or `test_sent/1` of a list of words, or
/// `test_sent(Words, fails)`.
std::optional<SuiteItem> itemOfTestFact(const Syntax& fact, const SymbolTable& symbols,
                                        const Sources& sources);

/// Throws MalformedFile.
std::vector<SuiteItem> readTestFacts(std::string text, const std::filesystem::path& path);

} // namespace gramwright
