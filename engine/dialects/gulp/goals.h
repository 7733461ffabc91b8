#pragma once

// The parts of clauses and of grammar rules, as they are written.

#include "engine/reader/syntax.h"

#include <functional>

namespace gramwright::gulp {

inline bool isGrammarRule(const Statement& statement) {
    return statement.term.is("-->"_sym, 2);
}
inline bool isDirective(const Statement& statement) {
    return statement.term.is(":-"_sym, 1) || statement.term.is("?-"_sym, 1);
}

/// What a grammar rule defines, without its module and any words that it pushes back.
const Syntax& leftOf(const Statement& rule);

/// The predicate of a nonterminal, which also takes the words before and after it.
inline Functor predicateOf(const Syntax& nonterminal) {
    return {nonterminal.name(), nonterminal.arity() + 2};
}

/// The predicate that a clause or a grammar rule adds to.
std::optional<Functor> predicateDefinedBy(const Statement& statement);

enum class Item : std::uint8_t { Goal, Nonterminal, Word };

/// Calls `visit` on all that the control constructs of a statement's body lead to, in order.
void forEachItem(const Statement& statement, const std::function<void(Item, const Syntax&)>& visit);

/// Calls `visit` on the name of each feature in a translated term.
void forEachFeature(const Syntax& term, const std::function<void(const Syntax&)>& visit);

} // namespace gramwright::gulp
