#pragma once

#include "engine/lexicon/lexicon.h"
#include "engine/machine/machine.h"

namespace gramwright {

/// A letter of a word as a lexical rule sees it: an atom, or the integer of a digit.
Cell letterCell(SymbolTable& symbols, std::string_view letter);

Cell lettersOf(Machine& machine, std::string_view word);

/// Turns entries as written into the structures that satisfy them, closed under the lexical rules.
/// Its functions throw what the grammar's code throws.
class LexiconBuilder {
public:
    /// A lexical rule that would have applied to a word, were the depth greater.
    struct CutShort {
        std::uint32_t rule = 0;
        std::string word;
    };

    /// Thrown if a lexical rule's output is not a list of letters.
    struct UnspeltWord : std::runtime_error {
        UnspeltWord(const std::string& message, Span place)
            : std::runtime_error(message), rule(place) {}

        Span rule;
    };

    LexiconBuilder(Machine& machine, std::span<const LexicalRule> rules, std::uint32_t depth);

    /// The most general satisfiers of the one argument of a clause.
    std::vector<Frozen> satisfiers(const ClauseForm& description);

    std::vector<Frozen> satisfiers(const Procedure& description);
    /// Adds an entry, and all that the lexical rules make of it.
    void add(Entry entry, Lexicon& lexicon);

    /// For entries that are built a second time.
    void skipDepthCheck() { m_cutShort = CutShort{}; }
    const std::optional<CutShort>& cutShort() const { return m_cutShort; }

private:
    const std::vector<std::uint32_t>& rulesFor(const Entry& entry);
    const Procedure& procedureOf(std::uint32_t rule) const;
    /// The category and letters of the entry, each with a variable for what a rule makes of it.
    std::array<Cell, 4> argumentsFor(const Entry& entry);
    std::vector<Entry> derive(const Entry& entry);
    void checkCutShort(const Entry& entry);
    std::string wordOf(Cell letters, const LexicalRule& rule);
    Frozen keep(Cell category);

    Machine& m_machine;
    std::span<const LexicalRule> m_rules;
    std::unordered_map<TypeId, std::vector<std::uint32_t>> m_rulesByType;
    std::uint32_t m_depth;
    MemoryAccount m_memory;
    std::optional<CutShort> m_cutShort;
};

} // namespace gramwright
