#include "engine/dialects/run.h"

#include "engine/debugger/run_observer.h"
#include "engine/prolog/errors.h"
#include "engine/reader/reader.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>

namespace gramwright {

Run::Run(const Grammar& compiled, const Limits& limits, const StopFlag* stop)
    : grammar(compiled),
      lexicon(&compiled.lexicon),
      watchdog(limits, stop),
      program(&compiled.program),
      machine(program, watchdog) {}

Run::Run(const Run& base, const Limits& limits, const StopFlag* stop)
    : grammar(base.grammar),
      lexicon(base.lexicon),
      watchdog(limits, stop),
      program(&base.program),
      machine(program, watchdog) {}

std::pair<Statement, std::vector<Symbol>> Run::read(std::string_view text) {
    Diagnostics diagnostics;
    const std::shared_ptr<const OperatorTable> operators = program.operators();
    Reader reader(text, Span::noFile,
                  {program.symbols(), *operators, syntax, diagnostics, watchdog.limits().nesting});
    const std::optional<Statement> statement = reader.whole();
    if (!statement)
        throw unreadable(text, diagnostics);
    std::vector<Symbol> names;
    std::ranges::transform(reader.variables(), std::back_inserter(names), &Reader::Variable::name);
    return {*statement, std::move(names)};
}

Routine Run::compile(const ClauseForm& clause, std::string_view subject) const {
    return observer != nullptr ? observer->compile(clause, subject)
                               : Routine(clause, program.types());
}

std::string Run::explainWithPlace(const Ball& ball) {
    const Location place = grammar.sources.locate(ball.span);
    if (place.line == 0)
        return explain(machine, ball);
    return fmt::format("{}:{}:{}: {}", place.file, place.line, place.column,
                       explain(machine, ball));
}

BadInput unreadable(std::string_view input, const Diagnostics& diagnostics) {
    const Diagnostics::Entry& error = diagnostics.entries().at(0);
    return BadInput{fmt::format("{} (at column {})", error.message,
                                countCodePoints(input.substr(0, error.span.begin)) + 1)};
}

void refuseErrors(const Diagnostics& diagnostics) {
    const auto error =
        std::ranges::find(diagnostics.entries(), Severity::Error, &Diagnostics::Entry::severity);
    if (error != diagnostics.entries().end())
        throw BadInput(error->message);
}

} // namespace gramwright
