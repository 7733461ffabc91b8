#include "engine/dialects/gulp/goals.h"

#include "engine/prolog/clauses.h"
#include "engine/prolog/records.h"

namespace gramwright::gulp {

const Syntax& leftOf(const Statement& rule) {
    return unqualified(rule.term[0].is(","_sym, 2) ? rule.term[0][0] : rule.term[0]);
}

std::optional<Functor> predicateDefinedBy(const Statement& statement) {
    const Syntax& head = isGrammarRule(statement) ? leftOf(statement) : headOf(statement.term);
    if (isDirective(statement) || !head.isCallable())
        return std::nullopt;
    return isGrammarRule(statement) ? predicateOf(head) : head.functor();
}

void forEachItem(const Statement& statement,
                 const std::function<void(Item, const Syntax&)>& visit) {
    const Syntax& whole = statement.term;
    if (!isGrammarRule(statement) && !isDirective(statement) && !whole.is(":-"_sym, 2))
        return;
    std::vector<std::pair<Item, const Syntax*>> waiting{
        {isGrammarRule(statement) ? Item::Nonterminal : Item::Goal, &whole[whole.arity() - 1]}};
    while (!waiting.empty()) {
        const auto [item, place] = waiting.back();
        const Syntax& term = *place;
        waiting.pop_back();
        const bool isInRule = item == Item::Nonterminal;
        if (item == Item::Word || !term.isCallable()) {
            visit(item, term);
            continue;
        }
        if (isInRule && term.is("."_sym, 2)) {
            waiting.insert(waiting.end(), {{item, &term[1]}, {Item::Word, &term[0]}});
        } else if (isInRule && term.is("{}"_sym, 1)) {
            waiting.emplace_back(Item::Goal, &term[0]);
        } else if (term.is(":"_sym, 2)) {
            waiting.emplace_back(item, &term[1]);
        } else if (isControlConstruct(term.functor())) {
            for (std::size_t index = term.arity(); index-- > 0;)
                waiting.emplace_back(item, &term[index]);
        } else if (!term.is("[]"_sym, 0) && !term.is("{}"_sym, 0)) {
            visit(item, term);
        }
    }
}

void forEachFeature(const Syntax& term, const std::function<void(const Syntax&)>& visit) {
    forEachSubterm(term, [&](const Syntax& record) {
        if (!isRecord(record))
            return;
        for (const Syntax& part : record.arguments()) {
            if (isAttribute(part))
                visit(part[0]);
        }
    });
}

} // namespace gramwright::gulp
