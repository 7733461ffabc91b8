#pragma once

#include "engine/grammar/grammar.h"
#include "engine/text/lazy.h"
#include "engine/text/spelling.h"
#include "engine/values/tree.h"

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
    std::optional<std::uint32_t> written;    ///< Its number in Lexicon::writtenEntries.
};

/// The word that an entry was made from. Its entries come before those that lexical rules made.
const std::string& baseWordOf(std::span<const Entry> entries, std::size_t number);

struct LexicalRule {
    std::string name;
    Span span;
    /// Of four arguments: the categories in and out, then the words in and out as lists of
    /// letters.
    ProcedureId procedure = 0;
};

/// Gives a lexical entry or empty category as it was written: a clause of one argument. Its
/// satisfiers, closed under the lexical rules, are the entries that bear its number. Entries are
/// built again from this to be debugged or explained.
using WrittenEntry = std::function<ClauseForm(const Scratch&)>;

class Lexicon {
public:
    void add(Entry entry);
    /// Takes out the entries with these numbers, which renumbers the others.
    void remove(std::span<const std::uint32_t> numbers);
    /// Returns the number for Entry::written.
    std::uint32_t addWritten(WrittenEntry entry);

    /// In the order of the grammar, each followed by what lexical rules make of it.
    const std::vector<Entry>& entries() const { return m_entries; }
    /// The entries that the leaves of one kind in a tree are numbered among.
    std::span<const Entry> entriesFor(Tree::Kind leaf) const {
        return leaf == Tree::Kind::Word ? m_entries : emptyCategories;
    }
    /// The numbers of a word's entries.
    std::span<const std::uint32_t> find(std::string_view word) const;
    /// Sorted by code point, at each call.
    std::vector<std::string_view> words() const;
    const SpellingIndex& spelling() const {
        return m_spelling.get([this] { return SpellingIndex(words()); });
    }

    std::vector<Entry> emptyCategories;
    std::vector<LexicalRule> rules;
    std::uint32_t ruleDepth = 2;
    std::vector<WrittenEntry> writtenEntries;
    std::vector<Entry> unbuiltEntries; ///< Those that nothing satisfies, for the debugger.

private:
    std::vector<Entry> m_entries;
    std::unordered_map<std::string, std::vector<std::uint32_t>, NameHash, std::equal_to<>> m_words;
    Lazy<SpellingIndex> m_spelling;
};

} // namespace gramwright
