#include "engine/dialects/cup/translator.h"

#include "engine/dialects/cup/builtins.h"

#include <fmt/format.h>

namespace gramwright::cup {

namespace {

bool isRecord(const Syntax& term) {
    return term.isCallable() && term.name() == "$record"_sym;
}

} // namespace

bool isLogical(const Syntax& goal) {
    return goal.is("="_sym, 2) || goal.is("true"_sym, 0) || goal.is("fail"_sym, 0);
}

bool isLiteral(const Syntax& term, const SymbolTable& symbols) {
    return term.isCallable() && !isRecord(term) && !term.is("."_sym, 2) && !term.is("[]"_sym, 0) &&
           symbols.name(term.name()) != "$string";
}

ClauseForm Translator::clause(const WrittenClause& written) {
    ClauseForm form{.variableCount = static_cast<std::uint32_t>(written.variables.size()),
                    .span = written.span};
    if (written.head) {
        for (const Syntax& argument : written.head->arguments())
            form.arguments.push_back(term(argument));
    }
    std::vector<Form> steps{constraint(written.constraint)};
    for (const Syntax& each : written.body)
        steps.push_back(goal(each));
    form.body = m_context.forms.all(steps);
    return form;
}

ClauseForm Translator::hornClause(const WrittenClause& written) {
    std::vector<Form> literals{term(*written.head)};
    std::vector<Form> equations;
    for (const auto* goals : {&written.body, &written.constraint}) {
        for (const Syntax& each : *goals) {
            if (isLogical(each))
                equations.push_back(logical(each));
            else
                literals.push_back(term(each));
        }
    }
    return {{m_context.forms.compound("$record"_sym, literals)},
            m_context.forms.all(equations),
            static_cast<std::uint32_t>(written.variables.size()),
            written.span};
}

Form Translator::term(const Syntax& term) {
    FormArena& forms = m_context.forms;
    Form whole;
    for (Unlowered waiting{{&term, &whole}}; !waiting.empty();) {
        const Syntax& source = *waiting.back().first;
        Form& form = *waiting.back().second;
        waiting.pop_back();
        const Span span = source.span();
        if (source.isVariable()) {
            form = Form::variable(source.variable(), span);
        } else if (source.kind() == Syntax::Kind::Integer) {
            form = Form::atomic(Cell::integer(source.integer()), span);
        } else if (source.kind() == Syntax::Kind::Float) {
            form = {.kind = Form::Kind::Float,
                    .span = span,
                    .constant = Cell::fromBits(std::bit_cast<std::uint64_t>(source.real()))};
        } else if (source.isAtom()) {
            form = isRecord(source) ? Form{.kind = Form::Kind::Attribute, .span = span}
                                    : Form::atomic(Cell::atom(source.name()), span);
        } else if (isRecord(source)) {
            form = {.span = span};
            const Syntax* label = source.arguments().data();
            for (Form& attribute : forms.addParts(form, source.arity() / 2)) {
                m_context.mentions.use(Outline::Kind::Feature, *label);
                attribute = {.kind = Form::Kind::Attribute,
                             .span = {span.file, label->span().begin, label[1].span().end},
                             .constant = Cell::atom(label->name())};
                waiting.emplace_back(&label[1], forms.addParts(attribute, 1).data());
                label += 2;
            }
        } else {
            form = {.kind = Form::Kind::Compound,
                    .span = span,
                    .constant = Cell::header(source.functor())};
            const std::span<Form> parts = forms.addParts(form, source.arity());
            for (std::size_t index = 0; index < parts.size(); ++index)
                waiting.emplace_back(&source[index], &parts[index]);
        }
    }
    return whole;
}

Form Translator::constraint(std::span<const Syntax> goals) {
    FormArena& forms = m_context.forms;
    std::vector<Form> steps;
    std::vector<Form> literals;
    for (const Syntax& each : goals) {
        if (isLogical(each))
            steps.push_back(logical(each));
        else if (const std::optional<Form> obstacle = obstacleTo(each))
            steps.push_back(*obstacle);
        else
            literals.push_back(term(each));
    }
    if (literals.empty()) {
        steps.push_back(constraining(m_context.program, forms));
    } else {
        const Span span{goals[0].span().file, goals[0].span().begin, goals.back().span().end};
        steps.push_back(forms.step(StepKind::Constraint,
                                   m_context.program.symbols().intern("add the constraint {}"),
                                   constraining(m_context.program, forms, literals, span), span));
    }
    return forms.all(steps);
}

/// What stands in for a literal that no constraint can hold. If it leads to an undefined predicate,
/// that is a call of it, which raises the usual error.
std::optional<Form> Translator::obstacleTo(const Syntax& literal) {
    if (!checkLiteral(literal))
        return Form::failure();
    const Vocabulary& vocabulary = m_context.vocabulary;
    Vocabulary::Flaw flaw{literal.functor(), literal.span()};
    if (vocabulary.defined.contains(literal.functor())) {
        const auto found = vocabulary.flaws.find(literal.functor());
        if (found == vocabulary.flaws.end())
            return std::nullopt;
        flaw = found->second;
    }
    const bool isCut = flaw.culprit == Functor{"!"_sym, 0};
    if (!isCut && !isBuiltIn(m_context.program.symbols(), flaw.culprit))
        return m_context.forms.make(Form::Kind::Call, flaw.span,
                                    std::vector<Form>(flaw.culprit.arity),
                                    m_context.program.procedureId(Space::Relation, flaw.culprit));
    const std::string culprit = isCut ? "a cut" : "the built-in " + describe(flaw.culprit);
    if (flaw.culprit == literal.functor()) {
        m_context.diagnostics.error(
            literal.span(), fmt::format("{} cannot be a constraint; put it in the body", culprit));
    } else {
        m_context.diagnostics.error(literal.span(),
                                    fmt::format("{} cannot be a constraint, since it leads to {}",
                                                describe(literal.functor()), culprit),
                                    {{flaw.span, "it is here"}});
    }
    return Form::failure();
}

Form Translator::logical(const Syntax& goal) {
    if (goal.arity() == 2)
        return m_context.forms.describe({term(goal[0]), term(goal[1])}, goal.span());
    return goal.name() == "fail"_sym ? Form::failure(goal.span()) : Form{.span = goal.span()};
}

Form Translator::goal(const Syntax& goal) {
    if (!checkLiteral(goal))
        return Form::failure();
    Form whole;
    for (Unlowered waiting{{&goal, &whole}}; !waiting.empty();) {
        const auto [source, form] = waiting.back();
        waiting.pop_back();
        lowerGoal(*source, *form, waiting);
    }
    return whole;
}

/// Inside not/1, or/N and execute/1, a goal may also be a list of goals, or a variable.
void Translator::lowerGoal(const Syntax& source, Form& form, Unlowered& waiting) {
    Program& program = m_context.program;
    if (source.isVariable() || (source.is("."_sym, 2) && !listItems(source))) {
        form =
            thenConstrain(m_context.forms.call(executor(program), {term(source)}, source.span()));
    } else if (const auto goals =
                   source.is(","_sym, 2) ? operandsOf(","_sym, source) : listItems(source)) {
        form = {.span = source.span()};
        const std::span<Form> parts = m_context.forms.addParts(form, goals->size());
        for (std::size_t index = 0; index < parts.size(); ++index)
            waiting.emplace_back((*goals)[index], &parts[index]);
    } else if (source.is("!"_sym, 0)) {
        form = {.kind = Form::Kind::Cut, .span = source.span()};
    } else if (isLogical(source)) {
        form = source.arity() == 2 ? thenConstrain(logical(source)) : logical(source);
    } else if (!checkLiteral(source)) {
        form = Form::failure();
    } else if (m_context.vocabulary.defined.contains(source.functor()) ||
               !isBuiltIn(program.symbols(), source.functor())) {
        form = call(source);
    } else {
        lowerControl(source, form, waiting);
    }
}

void Translator::lowerControl(const Syntax& source, Form& form, Unlowered& waiting) {
    FormArena& forms = m_context.forms;
    const std::string_view name = m_context.program.symbols().name(source.name());
    if (name == "not") {
        form = {.kind = Form::Kind::IfThenElse, .span = source.span()};
        const std::span<Form> parts = forms.addParts(form, 3);
        parts[1] = Form::failure(source.span());
        waiting.emplace_back(&source[0], parts.data());
    } else if (name == "or" || name == "execute") {
        form = {.kind = Form::Kind::Any, .span = source.span()};
        const Syntax* argument = source.arguments().data();
        for (Form& branch : forms.addParts(form, source.arity())) {
            branch = {.kind = Form::Kind::Opaque, .span = argument->span()};
            waiting.emplace_back(argument++, forms.addParts(branch, 1).data());
        }
    } else {
        form = thenConstrain(call(source));
    }
}

Form Translator::call(const Syntax& literal) {
    std::vector<Form> arguments;
    for (const Syntax& argument : literal.arguments())
        arguments.push_back(term(argument));
    return m_context.forms.make(Form::Kind::Call, literal.span(), arguments,
                                m_context.program.procedureId(Space::Relation, literal.functor()));
}

Form Translator::thenConstrain(const Form& step) {
    return m_context.forms.all({step, constraining(m_context.program, m_context.forms)});
}

bool Translator::checkLiteral(const Syntax& goal) {
    if (!isLiteral(goal, m_context.program.symbols())) {
        m_context.diagnostics.error(
            goal.span(), goal.isVariable()
                             ? "a variable cannot be a goal; execute/1 calls its value"
                             : "this cannot be a goal: a goal is a name, perhaps with arguments");
        return false;
    }
    if (isLogical(goal) || goal.is("!"_sym, 0))
        return true;
    if (!isDefined(goal.functor()))
        m_undefinedGoals.push_back(goal);
    if (m_context.vocabulary.defined.contains(goal.functor()) || !isDefined(goal.functor()))
        m_context.mentions.use(Outline::Kind::Relation, goal);
    return true;
}

bool Translator::isDefined(Functor functor) const {
    return m_context.vocabulary.defined.contains(functor) ||
           isBuiltIn(m_context.program.symbols(), functor);
}

std::string Translator::describe(Functor functor) const {
    return fmt::format("{}/{}", m_context.program.symbols().name(functor.name), functor.arity);
}

} // namespace gramwright::cup
