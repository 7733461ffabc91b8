#include "engine/explain/simple_causes.h"
#include "engine/runtime/execution.h"
#include "engine/runtime/unification.h"
#include "engine/workbench/workbench.h"

namespace gramwright {

struct Session::Implementation {
    /// Before any run, one that has done nothing.
    Execution& last() { return execution ? *execution : execution.emplace(*grammar, stop); }

    std::shared_ptr<const CompiledGrammar> grammar;
    const StopFlag* stop = nullptr;
    std::optional<Execution> execution;
};

Session::Session(std::shared_ptr<const CompiledGrammar> grammar, const StopFlag* stop)
    : m_implementation(std::make_unique<Implementation>()) {
    m_implementation->grammar = std::move(grammar);
    m_implementation->stop = stop;
}

Session::~Session() = default;
Session::Session(Session&&) noexcept = default;
Session& Session::operator=(Session&&) noexcept = default;

Answer Session::run(const Request& request, const ResultHandler& handler) {
    m_implementation->execution.reset();
    return m_implementation->last().carryOut(request, handler);
}

std::optional<Failure> Session::takeFailure() {
    return m_implementation->last().takeFailure();
}

std::optional<Result> Session::reading(std::uint64_t index) {
    return m_implementation->last().askParse(&Parse::reading, index);
}

std::optional<Structure> Session::category(EdgeId edge) {
    return m_implementation->last().askParse(&Parse::category, edge);
}

std::optional<Structure> Session::categoryInReading(std::uint64_t index, std::size_t node) {
    return m_implementation->last().askParse(&Parse::categoryInReading, index, node);
}

std::optional<Tree> Session::tree(EdgeId edge) {
    return m_implementation->last().askParse(&Parse::tree, edge);
}

ChartSummary Session::chart() {
    return m_implementation->last().askParse(&Parse::summary);
}

std::optional<RuleAttempt> Session::tryRule(std::size_t rule, const std::vector<EdgeId>& edges) {
    return m_implementation->last().askParse(&Parse::tryRule, rule, edges);
}

std::optional<Origin> Session::origin(const ValuePlace& place) {
    Execution& last = m_implementation->last();
    return last.ask([&] { return last.origin(place); });
}

std::optional<Unification> Session::unify(const Structure& first, const Structure& second) {
    Execution& last = m_implementation->last();
    return last.ask([&] { return std::optional(unifyStructures(last.run(), first, second)); });
}

std::variant<std::vector<EdgeId>, Failure>
Session::edgesSatisfying(const std::string& description) {
    Run& run = m_implementation->last().run();
    std::vector<EdgeId> edges = m_implementation->last().askParse([&](Parse& parse) {
        return parse.edgesSatisfying(
            run.compile(run.frontEnd.readDescription(run, description)).procedure());
    });
    if (std::optional<Failure> failure = takeFailure())
        return *std::move(failure);
    return edges;
}

Diagnosis Session::explain(const Request& request) {
    Request parse = request;
    parse.command = Command::Parse;
    Diagnosis diagnosis{run(parse)};
    Answer& answer = diagnosis.answer;
    if (answer.failure && answer.failure->kind == Failure::Kind::UnknownWord) {
        diagnosis.explanations =
            unknownWordsIn(answer.words, m_implementation->grammar->frontEnd().lexicon);
    } else if (!answer.failure && !answer.hasResults()) {
        Explainer::Findings findings = m_implementation->last().askParse(&Parse::whyNot);
        diagnosis.explanations = std::move(findings.explanations);
        diagnosis.ranOutOfTime = findings.ranOutOfTime;
        answer.failure = takeFailure();
    }
    return diagnosis;
}

} // namespace gramwright
