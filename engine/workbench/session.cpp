#include "engine/chart/sentence.h"
#include "engine/dialects/compiled_grammar.h"
#include "engine/generator/generator.h"
#include "engine/grammar/compiler.h"
#include "engine/print/snapshot.h"
#include "engine/workbench/workbench.h"

#include <fmt/format.h>

namespace gramwright {

namespace {

bool isLess(const std::string& decimal, const std::string& other) {
    return std::pair(decimal.size(), decimal) < std::pair(other.size(), other);
}

} // namespace

class Session::Implementation {
public:
    Implementation(std::shared_ptr<const CompiledGrammar> compiled, const StopFlag* stop)
        : m_compiled(std::move(compiled)), m_grammar(m_compiled->grammar), m_stop(stop) {}

    Answer run(const Request& request, const ResultHandler& handler) {
        m_parse.reset();
        m_run.emplace(m_grammar, m_compiled->limits, m_stop);
        Answer answer;
        ResultSink sink(request, handler, m_run->watchdog);
        answer.failure = guarded([&] {
            if (request.command == Command::Parse)
                return parse(request, sink, static_cast<bool>(handler), answer);
            if (!m_compiled->answer(*m_run, request, sink))
                solve(request, sink);
            answer.count = std::to_string(sink.count());
        });
        answer.seconds = m_run->watchdog.elapsedSeconds() - sink.secondsMaking();
        answer.output = m_run->machine.takeOutput();
        answer.warnings = m_run->machine.takeWarnings();
        if (m_parse) {
            answer.edges = m_parse->edgeCount();
            if (request.profile)
                answer.profile = m_parse->profile();
        }
        return answer;
    }

    /// Asks something of the last parse. Gives an empty value if there is none, or on any failure.
    template <typename Question>
    auto ask(Question question) {
        std::invoke_result_t<Question, Parse&> reply{};
        if (m_parse) {
            m_run->watchdog.restartClock();
            guarded([&] { reply = question(*m_parse); });
        }
        return reply;
    }

    std::variant<std::vector<EdgeId>, Failure> edgesSatisfying(const std::string& description) {
        std::vector<EdgeId> edges;
        if (!m_parse)
            return edges;
        m_run->watchdog.restartClock();
        if (auto failure = guarded(
                [&] { edges = m_parse->edgesSatisfying(describing(description).procedure()); }))
            return *std::move(failure);
        return edges;
    }

private:
    std::optional<Failure> guarded(const std::function<void()>& work) {
        using Kind = Failure::Kind;
        try {
            try {
                work();
                return std::nullopt;
            } catch (const Ball& ball) {
                return Failure{Kind::RunTime, m_run->explainWithPlace(ball)};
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

    Routine describing(std::string_view description) {
        return m_run->compile(m_compiled->readDescription(*m_run, description), "the structure");
    }

    void parse(const Request& request, ResultSink& sink, bool wantsReadings, Answer& answer) {
        answer.words = m_compiled->wordsOf(request.input);
        m_parse = m_compiled->beginParse(*m_run, request, answer.words);
        m_parse->fill(wantsReadings);

        std::string count = m_parse->readingCount();
        if (request.max && isLess(std::to_string(*request.max), count))
            count = std::to_string(*request.max);
        try {
            while (wantsReadings && sink.wantsMore() && std::to_string(sink.count()) != count) {
                m_run->watchdog.check();
                sink.add([&] { return *m_parse->reading(sink.count() - 1); });
            }
        } catch (const LimitReached& limit) {
            throw LimitReached(
                fmt::format("{} while listing {} readings; ask for fewer, or only for their count",
                            limit.what(), count));
        }
        answer.count = std::move(count);
    }

    void solve(const Request& request, ResultSink& sink) {
        if (request.command == Command::Lex)
            return lookUp(request.input, sink);
        if (request.command == Command::Query)
            return query(request.input, sink);

        Machine& machine = m_run->machine;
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

    void generate(Cell category, ResultSink& sink) {
        Generator generator(m_run->machine, m_grammar, m_compiled->generator(), m_grammar.lexicon,
                            category);
        while (sink.wantsMore()) {
            std::optional<std::vector<std::string>> words = generator.next();
            if (!words)
                return;
            sink.add([&] { return Result{.words = *std::move(words)}; });
        }
    }

    void query(std::string_view text, ResultSink& sink) {
        Machine& machine = m_run->machine;
        const TypedGoal goal = m_compiled->readGoal(*m_run, text);
        const Routine routine = m_run->compile(goal.clause);
        std::vector<Cell> arguments;
        std::vector<NamedValue> named;
        for (const TypedGoal::Variable& variable : goal.variables) {
            arguments.push_back(variable.isStructure ? machine.store().newNode()
                                                     : machine.store().newVariable());
            named.push_back({variable.name, arguments.back()});
        }
        for (Query query(machine, routine.procedure(), arguments);
             sink.wantsMore() && query.next();)
            sink.add([&] { return Result{.structure = snapshot(machine, named)}; });
    }

    void lookUp(const std::string& input, ResultSink& sink) {
        std::span<const std::uint32_t> entries = m_grammar.lexicon.find(input);
        if (const std::vector<std::string> words = wordsOf(input, m_grammar.lexicon);
            entries.empty() && words.size() == 1)
            entries = m_grammar.lexicon.find(words[0]);
        for (; !entries.empty() && sink.wantsMore(); entries = entries.subspan(1)) {
            const Entry& entry = m_grammar.lexicon.entries()[entries[0]];
            sink.add([&] {
                return Result{.structure = snapshot(m_run->machine, entry.category),
                              .source = m_grammar.sources.locate(entry.span)};
            });
        }
    }

    std::shared_ptr<const CompiledGrammar> m_compiled;
    const Grammar& m_grammar;
    const StopFlag* m_stop;
    std::optional<Run> m_run;
    std::unique_ptr<Parse> m_parse;
};

Session::Session(std::shared_ptr<const CompiledGrammar> grammar, const StopFlag* stop)
    : m_implementation(std::make_unique<Implementation>(std::move(grammar), stop)) {}

Session::~Session() = default;
Session::Session(Session&&) noexcept = default;
Session& Session::operator=(Session&&) noexcept = default;

Answer Session::run(const Request& request, const ResultHandler& handler) {
    return m_implementation->run(request, handler);
}

std::optional<Result> Session::reading(std::uint64_t index) {
    return m_implementation->ask([&](Parse& parse) { return parse.reading(index); });
}

std::optional<Structure> Session::category(EdgeId edge) {
    return m_implementation->ask([&](Parse& parse) { return parse.category(edge); });
}

std::optional<Structure> Session::categoryInReading(std::uint64_t index, std::size_t node) {
    return m_implementation->ask(
        [&](Parse& parse) { return parse.categoryInReading(index, node); });
}

std::optional<Tree> Session::tree(EdgeId edge) {
    return m_implementation->ask([&](Parse& parse) { return parse.tree(edge); });
}

ChartSummary Session::chart() {
    return m_implementation->ask([](Parse& parse) { return parse.summary(); });
}

std::variant<std::vector<EdgeId>, Failure>
Session::edgesSatisfying(const std::string& description) {
    return m_implementation->edgesSatisfying(description);
}

} // namespace gramwright
