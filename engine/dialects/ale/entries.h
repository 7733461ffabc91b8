#pragma once

#include "engine/dialects/ale/translator.h"
#include "engine/lexicon/lexicon_builder.h"

namespace gramwright::ale {

/// Builds lexical entries and empty categories, and reports those that cannot be built.
class EntryReader {
public:
    /// If the grammar is not whole, a goal may fail for want of a clause that was left out. That is
    /// then not reported.
    EntryReader(const Translator::Context& context, const Lexicon& lexicon, Machine& machine,
                bool isWhole);

    /// `Word ---> Description`. Returns the entry without any category, unless it cannot be read.
    std::optional<Entry> addEntry(const Statement& statement, Lexicon& lexicon,
                                  std::optional<std::uint32_t> written = std::nullopt);
    /// `empty Description`.
    void addEmptyCategory(const Statement& statement, std::vector<Entry>& categories,
                          std::uint32_t written);

    void warnIfCutShort();

private:
    void build(Translator& translator, Closure description, const std::string& what,
               Severity ifUnsatisfiable, const std::function<void(Frozen)>& keep);
    Translator::Context scratchContext(FormArena& forms) const;

    Translator::Context m_context;
    const Lexicon& m_lexicon;
    Machine& m_machine;
    bool m_isWhole;
    LexiconBuilder m_builder;
};

/// For an entry or an empty category. The vocabulary must last as long as the result.
WrittenEntry writtenEntry(const Vocabulary& vocabulary, const Statement& statement);

/// The word of an entry, or nothing after an error.
std::optional<Symbol> wordOf(Translator& translator);

} // namespace gramwright::ale
