#pragma once

#include "engine/machine/heap.h"
#include "engine/text/sources.h"

#include <functional>
#include <map>
#include <string>
#include <unordered_map>

namespace gramwright {

/// One satisfier of a lexical entry or of an empty category, or one output of a lexical rule.
struct Entry {
    std::string word; ///< Empty for an empty category.
    Frozen category;
    Span span;                               ///< The entry as written, before any lexical rule.
    std::vector<std::uint32_t> lexicalRules; ///< Those applied, in order.
    std::optional<std::uint32_t> written;    ///< Its number in Grammar::writtenEntries.
};

/// The word that an entry was made from. Its entries come before those that lexical rules made.
const std::string& baseWordOf(std::span<const Entry> entries, std::size_t number);

class Lexicon {
public:
    struct Word {
        const std::string& text;
        const std::vector<std::uint32_t>& entries;
    };

    void add(Entry entry);
    /// Takes out the entries with these numbers, which renumbers the others.
    void remove(std::span<const std::uint32_t> numbers);

    /// In the order of the grammar, each followed by what lexical rules make of it.
    const std::vector<Entry>& entries() const { return m_entries; }
    /// The numbers of a word's entries.
    std::span<const std::uint32_t> find(std::string_view word) const;
    /// Sorted by code point, at each call.
    std::vector<Word> words() const;

private:
    using Index =
        std::unordered_map<std::string, std::vector<std::uint32_t>, NameHash, std::equal_to<>>;

    std::vector<Entry> m_entries;
    Index m_words;
};

} // namespace gramwright
