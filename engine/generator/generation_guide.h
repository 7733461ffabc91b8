#pragma once

#include "engine/grammar/compiler.h"
#include "engine/grammar/grammar.h"
#include "engine/lexicon/lexicon.h"
#include "engine/machine/machine.h"

namespace gramwright {

/// What a dialect of untyped structures tells the chart generator.
class GenerationGuide {
public:
    virtual ~GenerationGuide() = default;

    /// Where the meaning of an input is, if it has one.
    virtual std::optional<std::vector<Symbol>> semanticsPath(Machine& machine,
                                                             Cell input) const = 0;
    /// A relation that holds of every reading, and so narrows the search.
    virtual std::optional<ProcedureId> start() const { return std::nullopt; }

    // Goals that wait must hang on some value, their *carrier*, to be copied with it. These are for
    // a dialect that has any.

    /// A goal, after which the carrier has all that waits, also on a list of other values.
    virtual Form carrying(FormArena& /*forms*/, const Form& goal, const Form& /*carrier*/,
                          const Form& /*others*/) const {
        return goal;
    }
    /// The goals that wait. They do so no more.
    virtual std::vector<Cell> take(Store& /*store*/, Cell /*carrier*/) const { return {}; }
    virtual void hang(Machine& /*machine*/, std::span<const Cell> /*goals*/,
                      Cell /*carrier*/) const {}
};

/// All that one run of the chart generator works with.
struct GenerationContext {
    const Grammar& grammar;
    const Lexicon& lexicon;
    const GenerationGuide& guide;
    Machine& machine;
    FormArena& forms;
    /// Compiles a rule so that a debugger can step through it.
    std::function<Routine(const ClauseForm&)> compile;
};

} // namespace gramwright
