#pragma once

#include "engine/dialects/ud/translator.h"
#include "engine/dialects/ud/ud_grammar.h"
#include "engine/dialects/ud/values.h"

namespace gramwright::ud {

/// Builds the lexicon and the empty categories.
///
/// The morphology is one relation between a stem, a word and a structure. It is run once from each
/// stem, and the parser and the generator both use the words that this gives.
class EntryBuilder {
public:
    EntryBuilder(UdGrammar& compiled, const Translator::Context& context, Machine& machine);

    void addSpelling(const Item& rule);
    /// Call it once all else is compiled. After an error, an entry that fails is no news.
    void beginBuilding() { m_isWhole = m_context.diagnostics.errorCount() == 0; }
    /// A word, a stem, or a rule without daughters.
    void add(const Item& item);

private:
    void addAsWritten(const Item& item, const ClauseForm& clause);
    void addStem(const Item& item, const ClauseForm& clause);
    std::optional<Frozen> keepIfNew(Cell category, std::set<Frozen, FrozenOrder>& kept);
    void warnOfFailure(const Item& item, const ClauseForm& clause);

    UdGrammar& m_compiled;
    Grammar& m_grammar;
    const Translator::Context& m_context;
    Machine& m_machine;
    MemoryAccount m_memory;
    ProcedureId m_morphology; ///< Of a rule's number, the stem, the word and the structure.
    std::vector<Name> m_spellings;
    std::set<std::size_t> m_unspelt; ///< The rules that have been warned of.
    bool m_isWhole = true;
};

} // namespace gramwright::ud
