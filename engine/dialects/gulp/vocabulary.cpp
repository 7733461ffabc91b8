#include "engine/dialects/gulp/vocabulary.h"

#include "engine/dialects/gulp/goals.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>

#include <unordered_set>

namespace gramwright::gulp {

Vocabulary::Vocabulary(std::span<const Statement> rules, std::span<const Statement> statements,
                       const SymbolTable& symbols) {
    for (const Statement& rule : rules) {
        forEachItem(rule, [&](Item item, const Syntax& word) {
            if (item == Item::Word && word.isAtom())
                m_terminals.emplace(symbols.name(word.name()));
            else if (item == Item::Word && word.kind() == Syntax::Kind::Integer)
                m_numbers.emplace(std::to_string(word.integer()), word.integer());
        });
    }
    m_words = m_terminals;

    std::unordered_set<Symbol> atoms;
    for (const Statement& statement : statements) {
        forEachSubterm(statement.term, [&](const Syntax& part) {
            if (part.isAtom())
                atoms.insert(part.name());
        });
    }
    // The 'Kim' of a meaning must not keep a sentence from the terminal kim.
    for (const Symbol atom : atoms) {
        if (!m_terminals.contains(lowerCased(symbols.name(atom))))
            m_words.emplace(symbols.name(atom));
    }
}

Cell Vocabulary::cellOf(const std::string& word, SymbolTable& symbols) const {
    const auto number = m_numbers.find(word);
    return number != m_numbers.end() && !m_terminals.contains(word)
               ? Cell::integer(number->second)
               : Cell::atom(symbols.intern(word));
}

std::optional<std::string> Vocabulary::unknownWord(std::span<const std::string> words) const {
    const auto unknown = std::ranges::find_if(words, [&](const std::string& word) {
        return !m_words.contains(word) && !m_numbers.contains(word);
    });
    if (unknown == words.end())
        return std::nullopt;
    const SpellingIndex& spelling = m_spelling.get([this] {
        return SpellingIndex(std::vector<std::string_view>(m_terminals.begin(), m_terminals.end()));
    });
    return fmt::format("the word '{}' occurs nowhere in the grammar{}", *unknown,
                       spelling.didYouMean(*unknown));
}

} // namespace gramwright::gulp
