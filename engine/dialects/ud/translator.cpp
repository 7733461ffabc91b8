#include "engine/dialects/ud/translator.h"

#include "engine/dialects/ud/values.h"
#include "engine/machine/open_values.h"
#include "engine/print/line_form.h"
#include "engine/text/spelling.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright::ud {

using Kind = Term::Kind;
using Stage = Translator::Goal::Stage;

Translator::Translator(const Context& context, const Item& item)
    : m_context(context),
      m_forms(context.forms),
      m_item(item),
      m_lowered(item.terms.size()),
      m_goalsBefore(item.terms.size()) {
    numberVariables();
    for (const TermId id : item.head)
        m_head.push_back(term(id));
    for (const Constraint& constraint : item.body) {
        const std::size_t first = m_goals.size();
        addConstraint(constraint);
        for (Goal& goal : std::span(m_goals).subspan(first))
            goal.source = &constraint;
    }
    std::ranges::stable_sort(m_goals, {}, &Goal::stage);
}

Form Translator::body() const {
    std::vector<Form> parts(m_goals.size());
    std::ranges::transform(m_goals, parts.begin(), &Goal::form);
    return m_forms.all(parts);
}

void Translator::numberVariables() {
    std::map<Symbol, std::uint32_t> numbers;
    for (TermId id = 0; id < m_item.terms.size(); ++id) {
        const Term& term = m_item.terms[id];
        if (term.kind != Kind::Variable)
            continue;
        if (term.names[0].symbol == "_"_sym) {
            m_lowered[id] = newVariable(term.span);
            continue;
        }
        const auto [known, isNew] = numbers.emplace(term.names[0].symbol, m_variableCount);
        if (isNew)
            m_variables.emplace_back(known->first, m_variableCount++);
        m_lowered[id] = Form::variable(known->second, term.names[0].span);
    }
    m_described =
        m_item.kind == Item::Kind::Rule ? m_lowered[m_item.head[0]].id : m_variableCount++;
}

void Translator::addConstraint(const Constraint& constraint) {
    if (constraint.kind == Constraint::Kind::Call)
        return addCall(constraint);
    const Form holds = equation(constraint);
    m_goals.push_back(
        {Stage::Equation, m_forms.step(StepKind::Description, "{}"_sym, holds, constraint.span)});
}

/// A path on either side is followed to the other side's description, so that a clash has a path.
Form Translator::equation(const Constraint& constraint) {
    TermId subject = constraint.terms[0];
    TermId other = constraint.terms.back();
    if (m_item.terms[subject].kind != Kind::Path && m_item.terms[other].kind == Kind::Path)
        std::swap(subject, other);
    const Form value =
        constraint.kind == Constraint::Kind::Closed ? closedType(constraint.name) : term(other);
    if (m_item.terms[subject].kind != Kind::Path)
        return m_forms.describe({term(subject), value}, constraint.span);
    lowerParts(subject);
    return pathTo(m_item.terms[subject], value);
}

void Translator::addCall(const Constraint& call) {
    std::vector<Form> arguments;
    arguments.reserve(call.terms.size() + 1);
    for (const TermId id : call.terms)
        arguments.push_back(term(id));
    const auto found = m_context.vocabulary.relations.find(functorOf(call));
    if (found == m_context.vocabulary.relations.end())
        return reportUndefined(call);

    const Relation& relation = found->second;
    if (relation.takesDescribed)
        arguments.push_back(Form::variable(m_described, call.span));
    const Stage unlessRecursive = relation.isTemplate ? Stage::Template : Stage::Choice;
    m_goals.push_back({relation.gate ? Stage::Recursion : unlessRecursive,
                       m_forms.make(Form::Kind::Call, call.span, arguments,
                                    relation.gate.value_or(relation.clauses))});
}

void Translator::reportUndefined(const Constraint& call) {
    m_hasFailed = true;
    if (m_context.vocabulary.unreadable.contains(call.name.symbol))
        return;
    std::vector<std::uint32_t> arities;
    std::vector<std::string_view> names;
    for (const auto& [functor, relation] : m_context.vocabulary.relations) {
        names.push_back(m_context.symbols.name(functor.name));
        if (functor.name == call.name.symbol)
            arities.push_back(functor.arity);
    }
    const std::string_view name = m_context.symbols.name(call.name.symbol);
    m_context.diagnostics.error(
        call.name.span,
        arities.empty() ? fmt::format("there is no relation '{}'{}", name, didYouMean(name, names))
                        : fmt::format("the relation '{}' takes {} argument{}, not {}", name,
                                      fmt::join(arities, " or "), arities.back() == 1 ? "" : "s",
                                      call.terms.size()));
}

Form Translator::closedType(const Name& name) {
    const Vocabulary& vocabulary = m_context.vocabulary;
    if (const auto found = vocabulary.types.find(name.symbol); found != vocabulary.types.end())
        return m_forms.thawed(found->second, name.span);
    m_hasFailed = true;
    if (!vocabulary.unreadable.contains(name.symbol)) {
        std::vector<std::string_view> names;
        names.reserve(vocabulary.types.size());
        for (const auto& [type, instance] : vocabulary.types)
            names.push_back(m_context.symbols.name(type));
        const std::string_view text = m_context.symbols.name(name.symbol);
        m_context.diagnostics.error(
            name.span,
            fmt::format("there is no type '{}' under '# Types'{}", text, didYouMean(text, names)));
    }
    return {};
}

Form Translator::term(TermId id) {
    lowerParts(id);
    m_goalsBefore[id] = m_goals.size();
    return lower(id);
}

void Translator::lowerParts(TermId id) {
    for (TermId part = m_item.terms[id].first; part < id; ++part) {
        m_goalsBefore[part] = m_goals.size();
        m_lowered[part] = lower(part);
    }
}

std::vector<Form> Translator::partsOf(const Term& term) const {
    std::vector<Form> parts(term.parts.size());
    std::ranges::transform(term.parts, parts.begin(), [&](TermId id) { return m_lowered[id]; });
    return parts;
}

/// The term's parts are lowered already.
Form Translator::lower(TermId id) {
    const Term& term = m_item.terms[id];
    const Primitives& primitives = m_context.vocabulary.primitives;
    switch (term.kind) {
    case Kind::Variable:
        return m_lowered[id];
    case Kind::Top:
    case Kind::Repeated:
        break;
    case Kind::Described:
        return Form::variable(m_described, term.span);
    case Kind::OneOf:
    case Kind::NoneOf:
        return atoms(term);
    case Kind::Path: {
        const Form value = newVariable(term.span);
        return m_forms.make(Form::Kind::All, term.span, {value, pathTo(term, value)});
    }
    case Kind::EmptyList:
        return Form::atomic(emptyList, term.span);
    case Kind::List: {
        Form list = m_lowered[term.parts.back()];
        for (auto item = term.parts.rbegin() + 1; item != term.parts.rend(); ++item)
            list = m_forms.compound("."_sym, {m_lowered[*item], list}, term.span);
        return list;
    }
    case Kind::Tree:
        return m_forms.compound(m_context.symbols.intern(treeName), partsOf(term), term.span);
    case Kind::Choice:
        return choice(id);
    case Kind::Append:
        return operation(term, primitives.append);
    case Kind::Extract:
        return operation(term, primitives.extract);
    case Kind::Join:
        return operation(term, primitives.join);
    }
    return {.span = term.span};
}

Form Translator::atoms(const Term& term) {
    AtomSet set{.excludes = term.kind == Kind::NoneOf};
    for (const Name& name : term.names)
        set.atoms.push_back(atomNamed(m_context.symbols, m_context.symbols.name(name.symbol)));
    if (set.atoms.size() == 1 && !set.excludes)
        return Form::atomic(set.atoms[0], term.span);
    return m_forms.thawed(frozenAtomSet(std::move(set)), term.span);
}

/// The goals that were found in an alternative move into it.
Form Translator::choice(TermId id) {
    const Term& term = m_item.terms[id];
    const Form value = newVariable(term.span);
    std::vector<Form> alternatives(term.parts.size());
    for (std::size_t index = term.parts.size(); index-- > 0;) {
        const Term& part = m_item.terms[term.parts[index]];
        std::vector<Form> goals{m_forms.describe({value, m_lowered[term.parts[index]]}, part.span)};
        for (const Goal& goal : std::span(m_goals).subspan(m_goalsBefore[part.first]))
            goals.push_back(goal.form);
        m_goals.resize(m_goalsBefore[part.first]);
        alternatives[index] = m_forms.make(Form::Kind::All, part.span, goals);
    }
    m_goals.push_back({Stage::Choice, m_forms.make(Form::Kind::Any, term.span, alternatives)});
    return value;
}

Form Translator::operation(const Term& term, ProcedureId gate) {
    const Form result = newVariable(term.span);
    m_goals.push_back(
        {Stage::Choice,
         m_forms.call(gate, {m_lowered[term.parts[0]], m_lowered[term.parts[1]], result},
                      term.span)});
    return result;
}

/// A step that is not one known attribute cuts the path in two, and is a goal between the halves.
Form Translator::pathTo(const Term& path, Form value) {
    std::vector<Form> pieces;
    for (std::size_t index = path.parts.size(); index-- > 1;) {
        const Term& part = m_item.terms[path.parts[index]];
        if (part.kind == Kind::OneOf && part.names.size() == 1) {
            value = m_forms.attribute(part.names[0].symbol, value, part.span);
            continue;
        }
        const Form to = newVariable(part.span);
        pieces.push_back(m_forms.describe({to, value}, path.span));
        value = newVariable(part.span);
        m_goals.push_back({Stage::Choice, step(path.parts[index], value, to)});
    }
    pieces.push_back(m_forms.describe({m_lowered[path.parts[0]], value}, path.span));
    return pieces.size() == 1 ? pieces[0] : m_forms.make(Form::Kind::All, path.span, pieces);
}

Form Translator::step(TermId id, const Form& from, const Form& to) {
    const Term& term = m_item.terms[id];
    const Primitives& primitives = m_context.vocabulary.primitives;
    if (term.kind == Kind::Variable)
        return m_forms.call(primitives.attribute, {from, m_lowered[id], to}, term.span);
    if (term.kind == Kind::Repeated) {
        const Form name = Form::atomic(Cell::atom(term.names[0].symbol), term.span);
        return m_forms.call(primitives.descend, {from, name, to, Form::atomic(emptyList)},
                            term.span);
    }
    std::vector<Form> alternatives;
    alternatives.reserve(term.names.size());
    for (const Name& name : term.names)
        alternatives.push_back(m_forms.attribute(name.symbol, to, name.span));
    return m_forms.describe({from, m_forms.make(Form::Kind::Any, term.span, alternatives)},
                            term.span);
}

} // namespace gramwright::ud
