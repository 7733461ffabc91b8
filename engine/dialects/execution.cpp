#include "engine/dialects/execution.h"

#include "engine/chart/sentence.h"
#include "engine/debugger/run_observer.h"
#include "engine/generator/generator.h"

#include <fmt/format.h>

namespace gramwright {

namespace {

bool isLess(const std::string& decimal, const std::string& other) {
    return std::pair(decimal.size(), decimal) < std::pair(other.size(), other);
}

} // namespace

std::vector<NamedValue> argumentsFor(const TypedGoal& goal, Store& store) {
    std::vector<NamedValue> named;
    named.reserve(goal.variables.size());
    for (const TypedGoal::Variable& variable : goal.variables)
        named.push_back(
            {variable.name, variable.isStructure ? store.newNode() : store.newVariable()});
    return named;
}

std::span<const std::uint32_t> entriesOf(const std::string& input, const Lexicon& lexicon) {
    const std::span<const std::uint32_t> entries = lexicon.find(input);
    const std::vector<std::string> words = wordsOf(input, lexicon);
    return entries.empty() && words.size() == 1 ? lexicon.find(words[0]) : entries;
}

Answer Execution::carryOut(const Request& request, const ResultHandler& handler) {
    Answer answer;
    ResultSink sink(request, handler, m_run.watchdog);
    answer.failure = guarded([&] {
        if (request.command == Command::Parse)
            return parse(request, sink, static_cast<bool>(handler), answer);
        if (!m_compiled.answer(m_run, request, sink))
            solve(request, sink);
        answer.count = std::to_string(sink.count());
    });
    answer.seconds = m_run.watchdog.elapsedSeconds() - sink.secondsMaking();
    answer.output = m_run.machine.takeOutput();
    answer.warnings = m_run.machine.takeWarnings();
    if (m_parse) {
        answer.edges = m_parse->edgeCount();
        if (request.profile)
            answer.profile = m_parse->profile();
    }
    return answer;
}

std::optional<Failure> Execution::guarded(const std::function<void()>& work) {
    using Kind = Failure::Kind;
    try {
        try {
            work();
            return std::nullopt;
        } catch (const Ball& ball) {
            return Failure{Kind::RunTime, m_run.explainWithPlace(ball)};
        }
    } catch (const UnknownWord& fault) {
        return Failure{Kind::UnknownWord, fault.what()};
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

Routine Execution::describing(std::string_view description) {
    return m_run.compile(m_compiled.readDescription(m_run, description), "the structure");
}

void Execution::parse(const Request& request, ResultSink& sink, bool wantsReadings,
                      Answer& answer) {
    answer.words = m_compiled.wordsOf(request.input);
    m_parse = m_compiled.beginParse(m_run, request, answer.words);
    m_parse->fill(wantsReadings);

    std::string count = m_parse->readingCount();
    if (request.max && isLess(std::to_string(*request.max), count))
        count = std::to_string(*request.max);
    try {
        while (wantsReadings && sink.wantsMore() && std::to_string(sink.count()) != count) {
            m_run.watchdog.check();
            sink.add([&] { return *m_parse->reading(sink.count() - 1); });
        }
    } catch (const LimitReached& limit) {
        throw LimitReached(
            fmt::format("{} while listing {} readings; ask for fewer, or only for their count",
                        limit.what(), count));
    }
    answer.count = std::move(count);
}

void Execution::solve(const Request& request, ResultSink& sink) {
    if (request.command == Command::Lex)
        return lookUp(request.input, sink);
    if (request.command == Command::Query)
        return query(request.input, sink);

    Machine& machine = m_run.machine;
    const Routine description = describing(request.input);
    const Cell category = machine.store().newNode();
    for (Query query(machine, description.procedure(), {category});
         sink.wantsMore() && query.next();) {
        if (request.command == Command::Generate)
            generate(category, sink);
        else
            sink.add([&] { return Result{.structure = snapshot(machine, category)}; });
    }
}

void Execution::generate(Cell category, ResultSink& sink) {
    Generator generator(m_run.machine, m_run.grammar, m_compiled.generator(), *m_run.lexicon,
                        category);
    if (m_run.observer != nullptr)
        m_run.observer->prepare(m_compiled.generator(), *m_run.lexicon);
    while (sink.wantsMore()) {
        std::optional<std::vector<std::string>> words = generator.next();
        if (!words)
            return;
        sink.add([&] { return Result{.words = *std::move(words)}; });
    }
}

void Execution::query(std::string_view text, ResultSink& sink) {
    Machine& machine = m_run.machine;
    const TypedGoal goal = m_compiled.readGoal(m_run, text);
    const Routine routine = m_run.compile(goal.clause);
    const std::vector<NamedValue> named = argumentsFor(goal, machine.store());
    std::vector<Cell> arguments(named.size());
    std::ranges::transform(named, arguments.begin(), &NamedValue::value);
    for (Query query(machine, routine.procedure(), arguments); sink.wantsMore() && query.next();)
        sink.add([&] { return Result{.structure = snapshot(machine, named)}; });
}

void Execution::lookUp(const std::string& input, ResultSink& sink) {
    std::span<const std::uint32_t> entries = entriesOf(input, *m_run.lexicon);
    if (m_run.observer != nullptr)
        m_run.observer->lookUp(entries.empty() ? input : m_run.lexicon->entries()[entries[0]].word,
                               *m_run.lexicon);
    for (; !entries.empty() && sink.wantsMore(); entries = entries.subspan(1)) {
        const Entry& entry = m_run.lexicon->entries()[entries[0]];
        sink.add([&] {
            return Result{.structure = snapshot(m_run.machine, entry.category),
                          .source = m_run.grammar.sources.locate(entry.span)};
        });
    }
}

} // namespace gramwright
