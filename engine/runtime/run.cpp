#include "engine/runtime/run.h"

#include "engine/debugger/run_observer.h"
#include "engine/prolog/errors.h"
#include "engine/reader/reader.h"
#include "engine/runtime/compiled_grammar.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>

namespace gramwright {

Run::Run(const CompiledGrammar& source, const StopFlag* stop)
    : compiled(source),
      frontEnd(source.frontEnd()),
      grammar(frontEnd.grammar),
      lexicon(&frontEnd.lexicon),
      watchdog(source.limits(), stop),
      program(&grammar.program),
      machine(program, watchdog) {}

Run::Run(const Run& base, const StopFlag* stop)
    : compiled(base.compiled),
      frontEnd(base.frontEnd),
      grammar(base.grammar),
      lexicon(base.lexicon),
      watchdog(compiled.limits(), stop),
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

void Run::forEachSolution(const ClauseForm& clause, std::span<const NamedValue> values,
                          std::string_view subject, const std::function<bool()>& visit) {
    const Routine routine = compile(clause, subject);
    for (Query query(machine, routine.procedure(), valuesOf(values)); query.next() && visit();) {
    }
}

std::optional<Failure> Run::guarded(const std::function<void()>& work) {
    using Kind = Failure::Kind;
    try {
        try {
            work();
            return std::nullopt;
        } catch (const Ball& ball) {
            return Failure{Kind::RunTime, explainWithPlace(ball)};
        }
    } catch (const UnknownWord& fault) {
        return Failure{Kind::UnknownWord, fault.what()};
    } catch (const UncaughtBall& ball) {
        return Failure{Kind::RunTime, ball.what()};
    } catch (const BadInput& fault) {
        return Failure{Kind::BadInput, fault.what()};
    } catch (const LimitReached& limit) {
        return Failure{Kind::Limit, limit.what()};
    } catch (const std::bad_alloc&) {
        return Failure{Kind::Limit, "the computer has no more memory to give"};
    } catch (const Stopped& stop) {
        return Failure{Kind::Stopped, stop.what()};
    }
}

std::vector<Cell> valuesOf(std::span<const NamedValue> variables) {
    std::vector<Cell> values(variables.size());
    std::ranges::transform(variables, values.begin(), &NamedValue::value);
    return values;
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
