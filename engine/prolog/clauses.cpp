#include "engine/prolog/clauses.h"

#include "engine/prolog/libraries.h"
#include "engine/prolog/modules.h"
#include "engine/prolog/records.h"

namespace gramwright {

namespace {

Form lowerTerm(Lowering& lowering, const Program& program, Closure term) {
    return program.notation().isUntyped ? lowerTermWithRecords(lowering, term)
                                        : lowering.term(term);
}

Form lowerCalls(Lowering& lowering, Program& program, Closure goal, Home home) {
    FormArena& forms = lowering.forms();
    const auto procedureOf = [&](Module module, Functor functor) {
        return home.space == Space::System ? autoloaded(program, Space::System, functor)
                                           : calledProcedure(program, {module, functor});
    };
    return lowering.goal(goal, [&](Closure leaf) {
        Module module = home.module;
        for (; leaf->is(":"_sym, 2) && leaf[0]->isAtom(); leaf = leaf[1])
            module = moduleNamed(program.symbols(), leaf[0]->name());
        const Span span = leaf->span();
        if (!leaf->isCallable() || isControlConstruct(leaf->functor()) || leaf->is(":"_sym, 2))
            return forms.call(procedureOf(module, {"call"_sym, 1}),
                              {lowerTerm(lowering, program, leaf)}, span);
        if (leaf->is("="_sym, 2)) {
            const std::size_t first = leaf[1]->isVariable() && !leaf[0]->isVariable() ? 1 : 0;
            return forms.describe({lowerTerm(lowering, program, leaf[first]),
                                   lowerTerm(lowering, program, leaf[1 - first])},
                                  span);
        }
        Form call{
            .kind = Form::Kind::Call, .id = procedureOf(module, leaf->functor()), .span = span};
        const std::span<Form> arguments = forms.addParts(call, leaf->arity());
        for (std::size_t index = 0; index < arguments.size(); ++index)
            arguments[index] = lowerTerm(lowering, program, leaf[index]);
        return call;
    });
}

} // namespace

Form lowerPrologGoal(Lowering& lowering, Program& program, Closure goal, Home home) {
    const Form calls = lowerCalls(lowering, program, goal, home);
    if (!program.notation().isUntyped)
        return calls;
    // A record is data, not a goal: what it says of its variables holds throughout the clause.
    std::vector<Form> parts;
    for (const Syntax* record : looseRecordsIn(*goal.term))
        parts.push_back(lowering.forms().describe(
            {lowerTermWithRecords(lowering, {record, goal.scope})}, record->span()));
    if (parts.empty())
        return calls;
    parts.push_back(calls);
    return lowering.forms().make(Form::Kind::All, calls.span, parts);
}

const Syntax& unqualified(const Syntax& term) {
    const Syntax* rest = &term;
    while (rest->is(":"_sym, 2) && (*rest)[0].isAtom())
        rest = &(*rest)[1];
    return *rest;
}

const Syntax& headOf(const Syntax& clause) {
    return unqualified(clause.is(":-"_sym, 2) ? clause[0] : clause);
}

ClauseForm lowerPrologClause(Lowering& lowering, Program& program, const Statement& clause,
                             Home home) {
    const Closure whole = lowering.open(clause);
    ClauseForm form{.span = clause.term.span()};
    for (const Syntax& argument : headOf(clause.term).arguments())
        form.arguments.push_back(lowerTerm(lowering, program, {&argument, whole.scope}));
    if (whole->is(":-"_sym, 2))
        form.body = lowerPrologGoal(lowering, program, whole[1], home);
    form.variableCount = lowering.variableCount();
    return form;
}

bool isReserved(const Program& program, Functor functor) {
    const std::optional<ProcedureId> system = program.findProcedure(Space::System, functor);
    return isControlConstruct(functor) || (system && program.procedure(*system).isReserved);
}

} // namespace gramwright
