// A rule's body speaks of the whole rule, but the parser takes one daughter at a time. So each
// equation and template goes with the last daughter that it names, where it can refuse an edge at
// once. Goals that may choose or wait go with the mother, when all that can be known is known.

#include "engine/dialects/ud/translator.h"
#include "engine/dialects/ud/values.h"

namespace gramwright::ud {

namespace {

/// A place in the rule's head. The mother's is 0.
std::size_t placeFor(const Translator::Goal& goal, const Item& rule) {
    if (goal.stage > Translator::Goal::Stage::Template || goal.source->terms.empty())
        return 0;
    const TermId first = rule.terms[goal.source->terms.front()].first;
    const auto terms = std::span(rule.terms).subspan(first, goal.source->terms.back() + 1 - first);
    for (std::size_t place = rule.head.size(); place-- > 1;) {
        const Symbol daughter = rule.terms[rule.head[place]].names[0].symbol;
        if (std::ranges::any_of(terms, [&](const Term& term) {
                return term.kind == Term::Kind::Variable && term.names[0].symbol == daughter;
            }))
            return place;
    }
    return 0;
}

} // namespace

void addRule(const Item& item, const Translator::Context& context, const Agenda& agenda,
             Grammar& grammar) {
    const Translator translator(context, item);
    if (translator.hasFailed())
        return;
    FormArena& forms = grammar.forms;
    const std::vector<Form>& head = translator.head();
    std::vector<std::vector<Form>> said(head.size());
    Form daughters = Form::atomic(emptyList);
    for (std::size_t place = head.size(); place-- > 0;) {
        said[place] = {head[place]};
        if (place > 0)
            daughters = forms.compound("."_sym, {Form::variable(head[place].id), daughters});
    }
    said[1].push_back(agenda.holding(forms));
    for (const Translator::Goal& goal : translator.goals())
        said[placeFor(goal, item)].push_back(goal.form);
    said[0].push_back(forms.call(agenda.carry(), {Form::variable(head[0].id), daughters}));

    const auto description = [&](std::size_t place) {
        return forms.make(Form::Kind::All, head[place].span, said[place]);
    };
    Rule& rule = grammar.rules.emplace_back();
    rule = {.name = std::string(context.symbols.name(item.name.symbol)),
            .span = item.span,
            .mother = description(0),
            .variableCount = translator.variableCount()};
    for (std::size_t place = 1; place < head.size(); ++place)
        rule.lines.push_back({Rule::Line::Kind::Daughter, description(place), head[place].span});
}

} // namespace gramwright::ud
