#include "engine/dialects/ale/commands/commands.h"

#include "engine/grammar/compiler.h"
#include "engine/prolog/conversion.h"
#include "engine/prolog/format.h"

#include <fmt/format.h>

namespace gramwright::ale {

Commands::Commands(const AleGrammar& grammar, TopLevel& host)
    : CommandSet(host), compiled(grammar) {
    OperatorTable table = *machine.program().operators();
    table.define(1100, Associativity::Fx,
                 {"show_type", "show_cons", "show_clause", "drec", "dquery", "dgen", "dlex"});
    machine.program().setOperators(std::move(table));
    for (const auto define : {defineParsing, defineSolving, defineDebugging, defineLexicon,
                              defineInspecting, defineSignature, defineCompiling})
        define(*this);
}

std::vector<std::string_view> Commands::furtherNames() const {
    std::vector<std::string_view> names;
    names.reserve(compiled.vocabulary.macros.size());
    for (const auto& [functor, clauses] : compiled.vocabulary.macros)
        names.push_back(machine.symbols().name(functor.name));
    return names;
}

Typed Commands::lower(Cell term, const std::function<void(Translator&, Typed&)>& work) {
    const Reified reified = reify(machine, term, run.syntax, {});
    Typed typed{.given = reified.variables};
    compiled.translate(run, reified.statement, [&](Translator& translator) {
        work(translator, typed);
        typed.variableCount = translator.lowering().variableCount();
    });
    return typed;
}

Typed Commands::description(Cell term) {
    return lower(term, [](Translator& translator, Typed& typed) {
        typed.shown.push_back({{}, translator.description(translator.statement())});
    });
}

bool Commands::findSolution(const Typed& typed,
                            const std::function<bool(std::span<const NamedValue>)>& onSolution) {
    const Store::Trial trial(machine.store());
    ClauseForm clause{{}, typed.goal, typed.variableCount};
    std::vector<Cell> arguments = typed.given;
    for (std::uint32_t number = 0; number < typed.given.size(); ++number)
        clause.arguments.push_back(Form::variable(number));
    std::vector<NamedValue> shown;
    for (const Labelled& each : typed.shown) {
        clause.arguments.push_back(each.description);
        arguments.push_back(machine.store().newNode());
        shown.push_back({each.label, arguments.back()});
    }
    const Routine routine(clause, machine.program().types());
    for (Query query(machine, routine.procedure(), arguments); query.next();) {
        if (onSolution(shown))
            return true;
    }
    return false;
}

bool Commands::showEach(const std::string& heading, const Typed& typed) {
    return findSolution(typed, [&](std::span<const NamedValue> values) {
        dialogue.say(heading.empty() ? "" : fmt::format("\n{}\n\n", heading));
        dialogue.show(snapshot(machine, values));
        return !dialogue.wantsAnother();
    });
}

std::string Commands::quote(Span span) const {
    const Location place = compiled.grammar.sources.locate(span);
    return fmt::format("% {}:{}\n{}.", place.file, place.line, compiled.grammar.sources.text(span));
}

bool Commands::fitsName(std::uint32_t argument, std::string_view name) const {
    return machine.value(argument).cell.is(Tag::Variable) ||
           writtenText(machine, machine.argument(argument), {.quoted = false}) == name;
}

std::unique_ptr<CommandSet> makeCommands(const AleGrammar& compiled, TopLevel& topLevel) {
    return std::make_unique<Commands>(compiled, topLevel);
}

} // namespace gramwright::ale
