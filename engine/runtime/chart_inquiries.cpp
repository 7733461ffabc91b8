// The questions about a chart that the explainer answers.

#include "engine/explain/simple_causes.h"
#include "engine/print/line_form.h"
#include "engine/runtime/chart_parse.h"
#include "engine/runtime/inquiry.h"

namespace gramwright {

DerivationTree ChartParse::derivationOf(EdgeId edge) {
    return derivationTreeOf(m_machine, chart(), Forest(chart(), m_grammar.rules).unpack(edge, 0));
}

std::optional<Routine> ChartParse::tracedRoot(Run& own, Explainer& explainer) const {
    const std::optional<ClauseForm> clause = m_readRoot(own, request());
    return clause ? std::optional(explainer.compile(*clause, "the reading")) : std::nullopt;
}

Explainer::Findings ChartParse::whyNot() {
    constexpr std::size_t mostRejected = 4;
    std::vector<DerivationTree> spanning;
    for (const EdgeId edge : chart().liveEdges(0, chart().wordCount())) {
        if (spanning.size() < mostRejected)
            spanning.push_back(derivationOf(edge));
    }
    RepairSearch::Spans parsed;
    for (EdgeId edge = 0; edge < chart().size(); ++edge)
        parsed.emplace(chart()[edge].from, chart()[edge].to);

    Explainer::Findings findings = inquire(run(), [&](Run& own, Explainer& explainer) {
        const std::optional<Routine> root = tracedRoot(own, explainer);
        return explainer.whyNot(words(), spanning, parsed, root ? &root->procedure() : nullptr);
    });
    if (findings.explanations.empty())
        findings.explanations.push_back(largestPieces(summary(), !findings.ranOutOfTime));
    return findings;
}

std::optional<RuleAttempt> ChartParse::tryRule(std::size_t rule, std::span<const EdgeId> edges) {
    if (rule >= m_grammar.rules.size())
        return std::nullopt;
    std::vector<DerivationTree> daughters;
    std::optional<std::pair<std::uint32_t, std::uint32_t>> gaps;
    for (const EdgeId edge : edges) {
        if (edge >= chart().size())
            return std::nullopt;
        daughters.push_back(derivationOf(edge));
        if (!chart()[edge].isEmpty())
            gaps = {gaps ? gaps->first : chart()[edge].from, chart()[edge].to};
    }
    RuleAttempt attempt = inquire(run(), [&](Run& /*own*/, Explainer& explainer) {
        return explainer.tryRule(static_cast<std::uint32_t>(rule), daughters);
    });
    if (attempt.fault && gaps) {
        attempt.fault->from = static_cast<int>(gaps->first);
        attempt.fault->to = static_cast<int>(gaps->second);
    }
    return attempt;
}

std::optional<Origin> ChartParse::origin(const ValuePlace& place) {
    return inquire(run(), [&](Run& own, Explainer& explainer) -> std::optional<Origin> {
        if (place.edge)
            return *place.edge < chart().size()
                       ? explainer.origin(derivationOf(*place.edge), 0, place.path)
                       : std::nullopt;
        const std::optional<Readings::Reading> reading = findReading(place.result);
        if (!reading)
            return std::nullopt;
        const std::optional<Routine> root = tracedRoot(own, explainer);
        return explainer.origin(derivationTreeOf(m_machine, chart(), reading->tree), place.node,
                                place.path, root ? &root->procedure() : nullptr,
                                identifyingLine(snapshot(m_machine, reading->category)));
    });
}

} // namespace gramwright
