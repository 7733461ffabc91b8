#include "engine/dialects/ud/names.h"

#include "engine/dialects/ud/relations.h"
#include "engine/text/spelling.h"

#include <fmt/format.h>

namespace gramwright::ud {

namespace {

std::optional<Outline::Kind> whatIsDefinedBy(const Item& item) {
    switch (item.kind) {
    case Item::Kind::Type:
        return Outline::Kind::Type;
    case Item::Kind::Clause:
        return Outline::Kind::Relation;
    case Item::Kind::Word:
    case Item::Kind::Stem:
        return Outline::Kind::Word;
    case Item::Kind::Spelling:
        return Outline::Kind::LexicalRule;
    case Item::Kind::Rule:
        return Outline::Kind::Rule;
    default:
        return std::nullopt;
    }
}

} // namespace

void noteMentions(const Item& item, Mentions& mentions, FeatureUses& features) {
    if (item.isFaulty)
        return;
    if (const std::optional<Outline::Kind> kind = whatIsDefinedBy(item))
        mentions.define(
            *kind, kind == Outline::Kind::Relation ? functorOf(item) : Functor{item.name.symbol},
            item.name.span, item.span);
    if (item.kind == Item::Kind::Type) {
        for (const Name& name : item.terms[item.head[0]].names) {
            mentions.define(Outline::Kind::Feature, {name.symbol}, name.span, item.span);
            features.add(name.symbol, name.span);
        }
    }
    for (const Constraint& constraint : item.body) {
        if (constraint.kind == Constraint::Kind::Call)
            mentions.use(Outline::Kind::Relation, functorOf(constraint), constraint.name.span);
        else if (constraint.kind == Constraint::Kind::Closed)
            mentions.use(Outline::Kind::Type, {constraint.name.symbol}, constraint.name.span);
    }
    for (const Term& path : item.terms) {
        if (path.kind != Term::Kind::Path)
            continue;
        for (const TermId step : path.parts) {
            if (item.terms[step].kind == Term::Kind::Variable)
                continue;
            for (const Name& name : item.terms[step].names) {
                mentions.use(Outline::Kind::Feature, {name.symbol}, name.span);
                features.add(name.symbol, name.span);
            }
        }
    }
}

void warnOfLoneRoots(const Item& item, const SymbolTable& symbols, Diagnostics& diagnostics) {
    std::map<Symbol, std::size_t> uses;
    for (const Term& term : item.terms) {
        if (term.kind == Term::Kind::Variable)
            ++uses[term.names[0].symbol];
    }
    for (const Term& path : item.terms) {
        if (path.kind != Term::Kind::Path || item.terms[path.parts[0]].kind != Term::Kind::Variable)
            continue;
        const Name& root = item.terms[path.parts[0]].names[0];
        const std::string_view name = symbols.name(root.symbol);
        if (uses[root.symbol] > 1 || name.starts_with('_'))
            continue;
        std::vector<std::string_view> others;
        for (const auto& [other, count] : uses) {
            if (other != root.symbol)
                others.push_back(symbols.name(other));
        }
        diagnostics.warning(root.span,
                            fmt::format("the variable {} occurs nowhere else, so this path leads "
                                        "from no structure{}",
                                        name, didYouMean(name, others)));
    }
}

} // namespace gramwright::ud
