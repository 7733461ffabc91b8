#include "engine/dialects/gulp/goals.h"
#include "engine/dialects/gulp/grammar_loader.h"
#include "engine/prolog/clauses.h"

namespace gramwright::gulp {

void mentionNames(const LoadedText& text, Mentions& mentions) {
    using Kind = Outline::Kind;
    std::unordered_set<Symbol> features;
    for (const Syntax& feature : text.declaredFeatures) {
        features.insert(feature.name());
        mentions.define(Kind::Feature, feature, feature.span());
    }
    std::set<Functor> nonterminals; // By their predicates.
    for (const Statement& statement : text.statements) {
        if (isGrammarRule(statement))
            nonterminals.insert(predicateOf(leftOf(statement)));
    }
    const auto kindOf = [&](Functor predicate) {
        return nonterminals.contains(predicate) ? Kind::Rule : Kind::Relation;
    };

    for (const Statement& statement : text.statements) {
        const Span whole = statement.term.span();
        if (const std::optional<Functor> predicate = predicateDefinedBy(statement))
            mentions.define(kindOf(*predicate),
                            isGrammarRule(statement) ? leftOf(statement) : headOf(statement.term),
                            whole);
        forEachItem(statement, [&](Item item, const Syntax& term) {
            if (item != Item::Word)
                mentions.use(item == Item::Goal ? kindOf(term.functor()) : Kind::Rule, term);
            else if (term.isAtom())
                mentions.define(Kind::Word, term, whole);
        });
        // A feature that is not declared is defined by its first use.
        forEachFeature(statement.term, [&](const Syntax& feature) {
            mentions.define(Kind::Feature, feature,
                            features.insert(feature.name()).second ? whole : Span());
        });
    }
}

} // namespace gramwright::gulp
