#pragma once

#include "engine/machine/program.h"
#include "engine/reader/syntax.h"
#include "engine/text/lazy.h"
#include "engine/text/spelling.h"

#include <map>
#include <set>

namespace gramwright::gulp {

/// The words that a program knows. It has no lexicon, so these are the terminals of its rules and
/// any other atom that it has as data, since a rule may look its words up in a table.
class Vocabulary {
public:
    Vocabulary() = default;
    Vocabulary(std::span<const Statement> rules, std::span<const Statement> statements,
               const SymbolTable& symbols);

    bool isWord(std::string_view token) const { return m_words.contains(token); }
    /// An atom, unless the rules have the word only as a number.
    Cell cellOf(const std::string& word, SymbolTable& symbols) const;
    /// A message that names the first word which occurs nowhere in the program, if there is one.
    std::optional<std::string> unknownWord(std::span<const std::string> words) const;

    const std::set<std::string, std::less<>>& terminals() const { return m_terminals; }

private:
    std::set<std::string, std::less<>> m_terminals;
    std::map<std::string, std::int64_t> m_numbers;
    std::set<std::string, std::less<>> m_words; ///< The terminals, and the other atoms.
    Lazy<SpellingIndex> m_spelling;
};

} // namespace gramwright::gulp
