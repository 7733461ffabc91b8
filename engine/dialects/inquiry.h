#pragma once

#include "engine/dialects/execution.h"
#include "engine/explain/explainer.h"

namespace gramwright {

class ChartParse;

/// One question about a request that has been carried out. The work is done in a run of its own,
/// so the request's chart stays as it is.
class Inquiry {
public:
    Inquiry(const CompiledGrammar& compiled, Execution& done, const Request& request,
            const StopFlag* stop);

    /// The questions throw what a run throws, and must be asked inside this.
    std::optional<Failure> guarded(const std::function<void()>& work) {
        return m_own.guarded(work);
    }

    Explainer::Findings whyNot(const Answer& answer);
    std::optional<RuleAttempt> tryRule(std::size_t rule, const std::vector<EdgeId>& edges);
    std::optional<Origin> origin(const ValuePlace& place);

private:
    Explainer& explainer();
    std::optional<Routine> root();
    Blueprint blueprintOfEdge(EdgeId edge);
    Explainer::Findings whyNotTopDown(std::span<const std::string> words);
    std::optional<Origin> originInReading(const ValuePlace& place);
    std::optional<Origin> originInAnswer(const ValuePlace& place);

    const CompiledGrammar& m_compiled;
    Execution& m_done;
    ChartParse* m_parse; ///< Null unless a chart was filled.
    const Request& m_request;
    const StopFlag* m_stop;
    Execution m_own;
    std::optional<Explainer> m_explainer;
};

} // namespace gramwright
