#include "engine/runtime/execution.h"

#include "engine/print/line_form.h"
#include "engine/runtime/inquiry.h"

#include <fmt/format.h>

namespace gramwright {

namespace {

bool isLess(const std::string& decimal, const std::string& other) {
    return std::pair(decimal.size(), decimal) < std::pair(other.size(), other);
}

} // namespace

Answer Execution::carryOut(const Request& request, const ResultHandler& handler) {
    m_request = request;
    Answer outcome;
    const std::unique_ptr<Solver> solver = m_run.frontEnd.strategy->solver(m_run, request, handler);
    outcome.failure = m_run.guarded([&] {
        if (request.command == Command::Parse)
            return parse(*solver, static_cast<bool>(handler), outcome);
        answer(*solver);
        outcome.count = std::to_string(solver->count());
    });
    outcome.seconds = m_run.watchdog.elapsedSeconds() - solver->secondsMaking();
    outcome.output = m_run.machine.takeOutput();
    outcome.warnings = m_run.machine.takeWarnings();
    if (m_parse) {
        outcome.words = m_parse->words();
        outcome.edges = m_parse->edgeCount();
        if (request.profile)
            outcome.profile = m_parse->profile();
    } else if (request.command == Command::Parse) {
        outcome.words = wordsOf(m_run, request.input);
    }
    return outcome;
}

void Execution::parse(Solver& solver, bool wantsReadings, Answer& answer) {
    m_parse = m_run.frontEnd.strategy->parse(m_run, m_request);
    m_parse->fill();
    std::string count = m_parse->readingCount();
    if (m_request.max && isLess(std::to_string(*m_request.max), count))
        count = std::to_string(*m_request.max);
    try {
        while (wantsReadings && solver.wantsMore() && std::to_string(solver.count()) != count) {
            solver.add([&] { return *m_parse->reading(solver.count() - 1); });
        }
    } catch (const LimitReached& limit) {
        if (count == "1")
            throw;
        throw LimitReached(
            fmt::format("{} while listing {} readings; ask for fewer, or only for their count",
                        limit.what(), count));
    }
    answer.count = std::move(count);
}

std::optional<Origin> Execution::origin(const ValuePlace& place) {
    if (m_request.command == Command::Parse || m_request.command == Command::Generate)
        return m_parse ? m_parse->origin(place) : std::nullopt;

    return inquire(m_run, [&](Run& own, Explainer& explainer) -> std::optional<Origin> {
        if (m_request.command == Command::Lex) {
            const std::span<const std::uint32_t> entries = entriesOf(own, m_request.input);
            if (place.result >= entries.size())
                return std::nullopt;
            const std::uint32_t entry = entries[place.result];
            const std::string line =
                identifyingLine(snapshot(own.machine, own.lexicon->entries()[entry].category));
            return explainer.origin({{{Tree::Kind::Word, entry, {}, line}}}, 0, place.path);
        }

        // Results are not kept, so the request is carried out again to see which one is meant.
        Request again = m_request;
        again.max = place.result + 1;
        std::string line;
        const Answer found = Execution(own.compiled, own.watchdog.stopFlag())
                                 .carryOut(again, [&](const Result& result) {
                                     line = identifyingLine(result.structure);
                                     return true;
                                 });
        if (found.failure && !m_failure)
            m_failure = found.failure;
        if (found.count != std::to_string(*again.max))
            return std::nullopt;
        const TypedGoal goal =
            m_request.command == Command::Query
                ? own.frontEnd.readGoal(own, m_request.input)
                : TypedGoal::satisfying(own.frontEnd.readDescription(own, m_request.input));
        const Routine routine = explainer.compile(goal.clause, {});
        return explainer.origin(routine.procedure(), goal.arguments(own.machine.store()), line,
                                place.root, place.path);
    });
}

} // namespace gramwright
