#include "engine/grammar/daughter_list.h"

#include "engine/grammar/clash.h"

#include <fmt/format.h>

namespace gramwright {

namespace {

bool hasItems(Machine& machine) {
    const Signature& signature = machine.store().signature();
    const Cell list = machine.value(0).cell;
    return signature.listNotation() && list.isTyped() &&
           signature.offset(list.type(), signature.listNotation()->head) != 0 &&
           signature.offset(list.type(), signature.listNotation()->tail) != 0;
}

bool hasEnded(Machine& machine) {
    const Signature& signature = machine.store().signature();
    const Cell list = machine.value(0).cell;
    if (signature.listNotation() && list.isTyped() &&
        signature.subsumes(signature.listNotation()->empty, list.type()))
        return true;
    machine.warn(fmt::format("the rule '{}' was not applied where its cats> list was only '{}'; a "
                             "list of daughters must be known to be e_list or ne_list",
                             machine.symbols().name(machine.value(1).cell.symbol()),
                             sketch(machine, machine.argument(0))));
    return false;
}

} // namespace

DaughterList::DaughterList(Grammar& grammar)
    : m_grammar(grammar),
      m_hasItems(grammar.program.addAnonymous({"$goal"_sym, 1})),
      m_hasEnded(grammar.program.addAnonymous({"$goal"_sym, 2})) {
    grammar.program.edit(m_hasItems).native = hasItems;
    grammar.program.edit(m_hasEnded).native = hasEnded;
}

Form DaughterList::walk(const Form& list, const Form& ruleName, const Form& item, const Form& rest,
                        const Form& onward, const Form& atEnd) const {
    FormArena& forms = m_grammar.forms;
    Form next = Form::failure();
    if (const std::optional<ListNotation>& lists = m_grammar.program.signature().listNotation()) {
        next = forms.all({forms.describe({list, forms.feature(lists->head, item),
                                          forms.feature(lists->tail, rest)}),
                          onward});
    }
    return forms.make(Form::Kind::IfThenElse, {},
                      {forms.call(m_hasItems, {list}), next,
                       forms.all({forms.call(m_hasEnded, {list, ruleName}), atEnd})});
}

Form DaughterList::nameOf(const Rule& rule) const {
    return Form::atomic(Cell::atom(m_grammar.program.symbols().intern(rule.name)));
}

} // namespace gramwright
