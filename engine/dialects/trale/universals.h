#pragma once

// `Tag forall Pattern do Goal` becomes a relation, which each entry, lexical rule or rule calls:
//
//     relation(a_ Name, Values...) if
//         ( prolog(Name = NameInPattern) -> when(Values = DescriptionsInPattern, Goal) ; true ).
//
// So the pattern chooses where the goal applies, and adds nothing itself.

#include "engine/dialects/ale/lexical_rules.h"

namespace gramwright::trale {

class Universals {
public:
    explicit Universals(ale::Vocabulary& vocabulary) : m_vocabulary(vocabulary) {}

    /// Gives the relation's clause, or nothing after an error.
    std::optional<Statement> add(const Statement& universal,
                                 const ale::Translator::Context& context, SyntaxArena& arena);

    /// Whether one of them looks at the list of a rule's daughters.
    bool needDaughters() const { return m_needDaughters; }

    void addCalls(Rule& rule, ale::Translator& translator) const;
    void addCalls(ale::LexicalRuleParts& rule, ale::Translator& translator) const;

private:
    ale::Vocabulary& m_vocabulary;
    std::vector<Symbol> m_ruleRelations;
    std::size_t m_count = 0;
    bool m_needDaughters = false;
};

/// The Prolog predicates with which a universal's goal turns a pattern into a word.
std::string_view patternLibrary();

} // namespace gramwright::trale
