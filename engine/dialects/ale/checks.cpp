#include "engine/dialects/ale/checks.h"

#include "engine/prolog/conversion.h"
#include "engine/prolog/errors.h"

#include <fmt/format.h>

namespace gramwright::ale {

void warnOfUndefinedRelations(const Translator::Context& context) {
    const Program& program = context.program;
    for (const auto& [id, span] : context.usage.relationCalls) {
        const Procedure& relation = program.procedure(id);
        if (relation.isDefined || context.vocabulary.doubtfulNames.contains(relation.functor.name))
            continue;
        const auto isDefinedIn = [&](Space space) {
            const std::optional<ProcedureId> other = program.findProcedure(space, relation.functor);
            return other && program.procedure(*other).isDefined &&
                   program.procedure(*other).space == space;
        };
        std::string mend = similarProcedure(program, Space::Relation, relation.functor);
        if (isDefinedIn(Space::Prolog))
            mend = "; its clauses are Prolog's, so write them with 'if', or call it inside "
                   "prolog(...)";
        else if (mend.empty() && isDefinedIn(Space::System))
            mend = "; define it with 'if', or call Prolog's inside prolog(...)";
        context.diagnostics.warning(span, fmt::format("the relation {} is not defined{}",
                                                      program.describe(relation), mend));
    }
}

void warnOfFaultsInUnusedMacros(const Translator::Context& context) {
    Diagnostics faults;
    Usage usage;
    for (const auto& [functor, clauses] : context.vocabulary.macros) {
        for (const Statement& macro : clauses) {
            if (context.usage.macros.contains(&macro))
                continue;
            FormArena forms;
            Translator translator({context.program, context.vocabulary, forms, faults,
                                   context.watchdog, context.mentions, usage},
                                  macro);
            translator.allowUnknownParameters();
            translator.description(translator.statement()[1]);
        }
    }
    for (const Diagnostics::Entry& fault : faults.entries())
        context.diagnostics.warning(fault.span, fault.message);
}

void warnOfIdentityTestsInConstraints(const Grammar& grammar, Diagnostics& diagnostics) {
    std::unordered_multimap<ProcedureId, ProcedureId> callers;
    std::vector<std::pair<ProcedureId, Span>> reaching;
    for (const Definition& definition : grammar.definitions) {
        const auto note = [&](const Form& part) {
            if (part.kind == Form::Kind::Call)
                callers.emplace(part.id, definition.procedure);
            else if (part.kind == Form::Kind::Identical && part.span.isKnown())
                reaching.emplace_back(definition.procedure, part.span);
        };
        for (const Form& argument : definition.form.arguments)
            forEachPart(argument, note);
        forEachPart(definition.form.body, note);
    }

    std::unordered_set<ProcedureId> seen;
    while (!reaching.empty()) {
        const auto [id, test] = reaching.back();
        reaching.pop_back();
        if (!seen.insert(id).second)
            continue;
        for (auto [caller, end] = callers.equal_range(id); caller != end; ++caller)
            reaching.emplace_back(caller->second, test);
        const Procedure& procedure = grammar.program.procedure(id);
        if (procedure.space == Space::Constraint) {
            diagnostics.warning(procedure.alternatives.front().clause->span,
                                fmt::format("{} reaches the test =@, so what it allows depends on "
                                            "when it fires; share a variable or use =\\= instead",
                                            grammar.program.describe(procedure)),
                                {{test, "the test is here"}});
        }
    }
}

void checkAtomRestrictions(Machine& machine, std::span<const AtomRestriction> restrictions,
                           Diagnostics& diagnostics) {
    Store& store = machine.store();
    const Signature& signature = store.signature();
    for (const AtomRestriction& later : restrictions) {
        for (const AtomRestriction& earlier : std::span(restrictions.data(), &later)) {
            const TypeId both =
                signature.join(*signature.findType(earlier.type), *signature.findType(later.type));
            if (earlier.feature != later.feature || both == noType)
                continue;
            const Store::Trial trial(store);
            const Cell first = store.heap().thaw(frozenOf(earlier.term));
            if (!store.unifiable(first, store.heap().thaw(frozenOf(later.term)))) {
                diagnostics.error(
                    later.term.term.span(),
                    fmt::format("'{}' has two restrictions on '{}' that no atom meets together",
                                machine.symbols().name(signature.type(both).name),
                                machine.symbols().name(later.feature)),
                    {{earlier.term.term.span(), "the other is here"}});
            }
        }
    }
}

void warnOfShortArrows(std::span<const Statement> grammarRules,
                       const Translator::Context& context) {
    for (const Statement& rule : grammarRules) {
        const Syntax& first = *operandsOf(","_sym, rule.term[1]).front();
        const bool isType =
            first.isAtom() && context.program.signature().findType(first.name()) &&
            !context.program
                 .procedure(context.program.procedureId(Space::Prolog, {first.name(), 2}))
                 .isDefined;
        if (rule.term[0].isAtom() &&
            (isType || first.is(":"_sym, 2) || first.is(context.vocabulary.keywords.macroUse, 1)))
            context.diagnostics.warning(
                rule.term.span(),
                "'-->' makes this a Prolog grammar rule; a lexical entry has three dashes, '--->'");
    }
}

} // namespace gramwright::ale
