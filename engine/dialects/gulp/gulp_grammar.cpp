#include "engine/dialects/gulp/gulp_grammar.h"

#include "engine/dialects/gulp/checks.h"
#include "engine/dialects/gulp/derivation.h"
#include "engine/dialects/gulp/grammar_loader.h"
#include "engine/dialects/gulp/left_recursion.h"
#include "engine/dialects/gulp/search.h"
#include "engine/prolog/records.h"

namespace gramwright::gulp {

namespace {

/// A plain program does not have the operators of the commands, but a command may be typed to it.
std::pair<Statement, std::vector<Symbol>> readPerhapsCommand(Run& run, std::string_view text) {
    const OperatorTable own = *run.program.operators();
    OperatorTable extended = own;
    addCommandOperators(extended);
    run.program.setOperators(std::move(extended));
    std::optional<std::pair<Statement, std::vector<Symbol>>> command;
    try {
        command = run.read(text);
    } catch (const BadInput&) { // Reading it again will report what is wrong.
    }
    run.program.setOperators(own);
    return command ? *command : run.read(text);
}

std::pair<Statement, std::vector<Symbol>> readUntranslated(Run& run, std::string_view text) {
    try {
        return run.read(text);
    } catch (const BadInput&) {
        return readPerhapsCommand(run, text);
    }
}

} // namespace

bool GulpGrammar::compile(Compiling& compiling) {
    const LoadedText text = load(*this, compiling);
    compiling.place = {};
    strategy = std::make_unique<TopDownStrategy>(*this);
    annotations.ruleCount = rules.size();
    vocabulary = Vocabulary(rules, text.statements, grammar.program.symbols());
    guardLeftRecursion(*this, compiling);
    warnOfUndeclaredFeatures(text, grammar.program, compiling.diagnostics);
    warnOfLoneFeatures(text, grammar.program, compiling.diagnostics);
    warnOfUndefinedPredicates(text, grammar.program, compiling.diagnostics);
    mentionNames(text, compiling.mentions);
    return true;
}

std::pair<Statement, std::vector<Symbol>> GulpGrammar::read(Run& run, std::string_view text,
                                                            Translator::Place place) const {
    auto [written, names] = readUntranslated(run, text);
    Diagnostics faults;
    const std::optional<Statement> translated =
        Translator(run.program, style, run.syntax, faults)
            .translateAndCheck(written, place, run.watchdog);
    refuseErrors(faults);
    return {translated.value_or(written), std::move(names)};
}

ClauseForm GulpGrammar::readDescription(Run& run, std::string_view text) const {
    const Statement term = read(run, text, Translator::Place::Argument).first;
    Lowering lowering(run.forms, run.watchdog);
    return {{lowerTermWithRecords(lowering, lowering.open(term))}, {}, term.variableCount};
}

TypedGoal GulpGrammar::readGoal(Run& run, std::string_view text) const {
    return prologGoal(run, read(run, text, Translator::Place::Goal));
}

const Program& GulpGrammar::noting(const Watchdog& watchdog) const {
    return m_noting.get([&] { return notingProgram(*this, watchdog); });
}

} // namespace gramwright::gulp
