#include "engine/dialects/patr/patr_grammar.h"

#include "engine/dialects/patr/generation.h"
#include "engine/dialects/patr/satisfiers.h"

namespace gramwright::patr {

namespace {

bool hasDisjunction(const Form& description) {
    bool found = false;
    forEachPart(description,
                [&](const Form& part) { found = found || part.kind == Form::Kind::Any; });
    return found;
}

/// A procedure that gives only the most general solutions of a clause of one argument.
ProcedureId defineMostGeneral(Program& program, const ClauseForm& clause) {
    const ProcedureId member =
        program.procedureId(Space::System, {program.symbols().intern("member"), 2});
    const ProcedureId procedure =
        program.addAnonymous({program.symbols().intern("most_general"), 1});
    program.edit(procedure).native = [member, routine = std::make_shared<const Routine>(
                                                  clause, program.types())](Machine& m) {
        std::vector<Cell> solutions;
        for (const Frozen& each : mostGeneral(m, routine->procedure(), m.argument(0)))
            solutions.push_back(m.store().heap().thaw(each));
        m.tailCall(m.program().procedure(member), {{m.argument(0), m.store().newList(solutions)}});
        return true;
    };
    return procedure;
}

} // namespace

bool PatrGrammar::compile(Compiling& compiling) {
    strategy = std::make_unique<PatrStrategy>(*this);
    compileGrammar(*this, compiling);
    return true;
}

ClauseForm PatrGrammar::lower(const Scratch& scratch, const Body& description, Span span) const {
    Diagnostics diagnostics;
    Mentions mentions(false);
    Translator translator({scratch.program.symbols(), vocabulary, scratch.forms, diagnostics,
                           scratch.watchdog, mentions});
    ClauseForm clause = translator.clause(translator.description(description), span);
    refuseErrors(diagnostics);
    return clause;
}

ClauseForm PatrGrammar::readDescription(Run& run, std::string_view text) const {
    ClauseForm clause = lower(run.scratch(), run.read(text).first);
    if (!hasDisjunction(clause.arguments[0]))
        return clause;
    // Where there is no solution, the description itself fails, so that its clash can be shown.
    const Form whole = Form::variable(clause.variableCount);
    const Form solutions = run.forms.call(defineMostGeneral(run.program, clause), {whole});
    const Form failure = run.forms.all({clause.arguments[0], clause.body});
    return {
        {run.forms.all({whole, run.forms.make(Form::Kind::SoftIf, {}, {solutions, {}, failure})})},
        {},
        clause.variableCount + 1};
}

TypedGoal PatrGrammar::readGoal(Run& run, std::string_view text) const {
    return prologGoal(run, run.read(text));
}

} // namespace gramwright::patr
