#include "engine/dialects/inquiry.h"

#include "engine/dialects/chart_parse.h"
#include "engine/explain/descent.h"
#include "engine/explain/simple_causes.h"
#include "engine/print/line_form.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright {

Inquiry::Inquiry(const CompiledGrammar& compiled, Execution& done, const Request& request,
                 const StopFlag* stop)
    : m_compiled(compiled),
      m_done(done),
      m_parse(dynamic_cast<ChartParse*>(done.parse())),
      m_request(request),
      m_stop(stop),
      m_own(compiled, stop) {}

Explainer& Inquiry::explainer() {
    if (!m_explainer)
        m_explainer.emplace(m_own.run().machine, m_compiled.grammar, m_compiled.parserCode,
                            m_own.run().scratch());
    return *m_explainer;
}

std::optional<Routine> Inquiry::root() {
    const std::optional<ClauseForm> clause = m_compiled.rootOf(m_own.run(), m_request);
    return clause ? std::optional(explainer().compile(*clause, "the reading")) : std::nullopt;
}

Blueprint Inquiry::blueprintOfEdge(EdgeId edge) {
    const Chart& chart = m_parse->chart();
    return blueprintOf(m_done.run().machine, chart,
                       Forest(chart, m_compiled.grammar.rules).unpack(edge, 0));
}

Explainer::Findings Inquiry::whyNot(const Answer& answer) {
    if (answer.failure && answer.failure->kind == Failure::Kind::UnknownWord)
        return {unknownWordsIn(answer.words, m_compiled.knownWords())};
    if (answer.failure || answer.hasResults())
        return {};
    if (m_parse == nullptr)
        return whyNotTopDown(answer.words);

    constexpr std::size_t mostRejected = 4;
    std::vector<Blueprint> spanning;
    for (const EdgeId edge : m_parse->chart().liveEdges(0, m_parse->chart().wordCount())) {
        if (spanning.size() < mostRejected)
            spanning.push_back(blueprintOfEdge(edge));
    }
    RepairSearch::Spans parsed;
    for (EdgeId edge = 0; edge < m_parse->chart().size(); ++edge)
        parsed.emplace(m_parse->chart()[edge].from, m_parse->chart()[edge].to);
    const std::optional<Routine> test = root();
    Explainer::Findings findings =
        explainer().whyNot(answer.words, spanning, parsed, test ? &test->procedure() : nullptr);
    if (findings.explanations.empty())
        findings.explanations.push_back(largestPieces(m_parse->summary(), !findings.ranOutOfTime));
    return findings;
}

Explainer::Findings Inquiry::whyNotTopDown(std::span<const std::string> words) {
    const std::vector<std::string_view> known = m_compiled.knownWords();
    Explainer::Findings findings{unknownWordsIn(known.empty() ? words.first(0) : words, known)};
    if (!findings.explanations.empty())
        return findings;

    const auto follow = [&](Leniency leniency, std::vector<std::uint32_t> reported,
                            const auto& look) {
        Execution execution(m_compiled, m_stop);
        Run& run = execution.run();
        Descent descent(run.machine, run.grammar, run.scratch(), words, leniency,
                        std::move(reported));
        run.observer = &descent;
        try {
            if (const auto failure = execution.carryOut(m_request, {}).failure;
                failure && failure->kind == Failure::Kind::Stopped)
                throw Stopped();
        } catch (const Descent::OutOfTime&) {
            return look(descent, false);
        }
        return look(descent, true);
    };
    std::size_t furthest = 0;
    for (const Leniency leniency : {Leniency::Leaves, Leniency::Categories}) {
        std::vector<std::uint32_t> best =
            follow(leniency, {}, [&](const Descent& descent, bool hasEnded) {
                furthest = std::max(furthest, descent.furthest());
                findings.ranOutOfTime = findings.ranOutOfTime || !hasEnded;
                return descent.bestClashes();
            });
        if (best.empty())
            continue;
        findings.explanations = follow(leniency, std::move(best), [](const Descent& descent, bool) {
            return descent.explanations();
        });
        break;
    }
    findings.explanations.push_back(furthestWord(words, furthest));
    return findings;
}

std::optional<RuleAttempt> Inquiry::tryRule(std::size_t rule, const std::vector<EdgeId>& edges) {
    if (m_parse == nullptr || rule >= m_compiled.grammar.rules.size())
        return std::nullopt;
    const Chart& chart = m_parse->chart();
    std::vector<Blueprint> daughters;
    std::optional<std::pair<std::uint32_t, std::uint32_t>> gaps;
    for (const EdgeId edge : edges) {
        if (edge >= chart.size())
            return std::nullopt;
        daughters.push_back(blueprintOfEdge(edge));
        if (!chart[edge].isEmpty())
            gaps = {gaps ? gaps->first : chart[edge].from, chart[edge].to};
    }
    RuleAttempt attempt = explainer().tryRule(static_cast<std::uint32_t>(rule), daughters);
    if (attempt.fault && gaps) {
        attempt.fault->from = static_cast<int>(gaps->first);
        attempt.fault->to = static_cast<int>(gaps->second);
    }
    return attempt;
}

std::optional<Origin> Inquiry::origin(const ValuePlace& place) {
    if (m_request.command == Command::Parse)
        return m_parse == nullptr ? std::nullopt : originInReading(place);
    if (m_request.command != Command::Lex)
        return originInAnswer(place);
    const Lexicon& lexicon = m_compiled.grammar.lexicon;
    const std::span<const std::uint32_t> entries = entriesOf(m_request.input, lexicon);
    if (place.result >= entries.size())
        return std::nullopt;
    const std::uint32_t entry = entries[place.result];
    const std::string line =
        lineForm(snapshot(m_own.run().machine, lexicon.entries()[entry].category));
    return explainer().origin({{{Tree::Kind::Word, entry, {}, line}}}, 0, place.path);
}

std::optional<Origin> Inquiry::originInReading(const ValuePlace& place) {
    if (place.edge) {
        return *place.edge < m_parse->chart().size()
                   ? explainer().origin(blueprintOfEdge(*place.edge), 0, place.path)
                   : std::nullopt;
    }
    const std::optional<Readings::Reading> reading = m_parse->findReading(place.result);
    if (!reading)
        return std::nullopt;
    Machine& machine = m_done.run().machine;
    const std::optional<Routine> test = root();
    return explainer().origin(blueprintOf(machine, m_parse->chart(), reading->tree), place.node,
                              place.path, test ? &test->procedure() : nullptr,
                              lineForm(snapshot(machine, reading->category)));
}

/// Results are not kept, so the request is carried out again to see which one is meant.
std::optional<Origin> Inquiry::originInAnswer(const ValuePlace& place) {
    Request again = m_request;
    again.max = place.result + 1;
    std::string line;
    const Answer answer = Execution(m_compiled, m_stop).carryOut(again, [&](const Result& result) {
        line = lineForm(result.structure);
        return true;
    });
    if (m_request.command == Command::Generate || answer.count != std::to_string(*again.max))
        return std::nullopt;
    Run& run = m_own.run();
    TypedGoal goal{.variables = {{"", true}}};
    if (m_request.command == Command::Query)
        goal = m_compiled.readGoal(run, m_request.input);
    else
        goal.clause = m_compiled.readDescription(run, m_request.input);
    const Routine routine = explainer().compile(goal.clause, {});
    return explainer().origin(routine.procedure(), argumentsFor(goal, run.machine.store()), line,
                              place.root, place.path);
}

} // namespace gramwright
