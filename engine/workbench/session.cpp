#include "engine/dialects/inquiry.h"
#include "engine/workbench/workbench.h"

namespace gramwright {

class Session::Implementation {
public:
    Implementation(std::shared_ptr<const CompiledGrammar> compiled, const StopFlag* stop)
        : m_compiled(std::move(compiled)), m_stop(stop) {}

    Answer run(const Request& request, const ResultHandler& handler) {
        m_request = request;
        return m_last.emplace(*m_compiled, m_stop).carryOut(request, handler);
    }

    template <typename Question>
    auto ask(Question question) {
        return m_last ? m_last->ask(question) : std::invoke_result_t<Question, Parse&>{};
    }

    /// Gives an empty value if there has been no run, or on any failure.
    template <typename Question>
    auto inquire(Question question) {
        std::invoke_result_t<Question, Inquiry&> reply{};
        if (m_last) {
            m_last->run().watchdog.restartClock();
            Inquiry inquiry(*m_compiled, *m_last, m_request, m_stop);
            inquiry.guarded([&] { reply = question(inquiry); });
        }
        return reply;
    }

    Diagnosis explain(Request request) {
        request.command = Command::Parse;
        Diagnosis diagnosis{run(request, {})};
        Inquiry inquiry(*m_compiled, *m_last, m_request, m_stop);
        const std::optional<Failure> failure = inquiry.guarded([&] {
            Explainer::Findings findings = inquiry.whyNot(diagnosis.answer);
            diagnosis.explanations = std::move(findings.explanations);
            diagnosis.ranOutOfTime = findings.ranOutOfTime;
        });
        if (failure)
            diagnosis.answer.failure = failure;
        return diagnosis;
    }

    std::variant<std::vector<EdgeId>, Failure> edgesSatisfying(const std::string& description) {
        std::vector<EdgeId> edges;
        if (!m_last || m_last->parse() == nullptr)
            return edges;
        m_last->run().watchdog.restartClock();
        if (auto failure = m_last->guarded([&] {
                edges =
                    m_last->parse()->edgesSatisfying(m_last->describing(description).procedure());
            }))
            return *std::move(failure);
        return edges;
    }

private:
    std::shared_ptr<const CompiledGrammar> m_compiled;
    const StopFlag* m_stop;
    Request m_request;
    std::optional<Execution> m_last;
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

Diagnosis Session::explain(const Request& request) {
    return m_implementation->explain(request);
}

std::optional<RuleAttempt> Session::tryRule(std::size_t rule, const std::vector<EdgeId>& edges) {
    return m_implementation->inquire(
        [&](Inquiry& inquiry) { return inquiry.tryRule(rule, edges); });
}

std::optional<Origin> Session::origin(const ValuePlace& place) {
    return m_implementation->inquire([&](Inquiry& inquiry) { return inquiry.origin(place); });
}

} // namespace gramwright
