#pragma once

#include "engine/explain/explainer.h"
#include "engine/runtime/compiled_grammar.h"

namespace gramwright {

/// Asks an explainer about a run that has been carried out. The work is done in a run of its own,
/// so the first one's chart stays as it is.
template <typename Question>
auto inquire(const Run& done, Question question) {
    Run run(done.compiled, done.watchdog.stopFlag());
    Explainer explainer(run.machine, run.grammar, *run.lexicon, run.compiled.parserCode(),
                        run.scratch());
    try {
        return question(run, explainer);
    } catch (const Ball& ball) {
        throw UncaughtBall(run.explainWithPlace(ball));
    }
}

} // namespace gramwright
