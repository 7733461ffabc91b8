#include "engine/runtime/parse.h"

#include "engine/explain/descent.h"
#include "engine/explain/simple_causes.h"
#include "engine/runtime/front_end.h"

namespace gramwright {

Explainer::Findings Parse::whyNot() {
    Explainer::Findings findings;
    std::size_t furthest = 0;
    const auto follow = [&](Relaxation relaxation, std::vector<std::uint32_t> reported,
                            const auto& look) {
        const bool isSearch = reported.empty(); // The other run ends once it has its reports.
        Run run(m_run.compiled, m_run.watchdog.stopFlag());
        Descent descent(run.machine, run.grammar, *run.lexicon, run.scratch(), m_words, relaxation,
                        std::move(reported));
        run.observer = &descent;
        try {
            run.frontEnd.strategy->parse(run, m_request)->fill();
        } catch (const Descent::OutOfTime&) {
            findings.ranOutOfTime |= isSearch;
        } catch (const LimitReached&) {
            findings.ranOutOfTime = true;
        } catch (const Ball&) { // The parse itself threw none, so a relaxation has misled the code.
        }
        furthest = std::max(furthest, descent.furthest());
        return std::invoke(look, descent);
    };
    for (const Relaxation relaxation : {Relaxation::Leaves, Relaxation::Categories}) {
        if (std::vector<std::uint32_t> best = follow(relaxation, {}, &Descent::bestClashes);
            !best.empty()) {
            findings.explanations = follow(relaxation, std::move(best), &Descent::explanations);
            break;
        }
    }
    findings.explanations.push_back(furthestWord(m_words, furthest));
    return findings;
}

} // namespace gramwright
