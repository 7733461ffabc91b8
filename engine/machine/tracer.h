#pragma once

#include "engine/machine/heap.h"
#include "engine/text/sources.h"
#include "engine/text/step_kind.h"

#include <optional>
#include <string>

namespace gramwright {

/// Follows a run from step to step. Only code that was compiled for tracing has steps, so other
/// runs pay nothing. A tracer may throw to end the run.
class Tracer {
public:
    /// A step that C++ code takes, which has one outcome and leaves no choice.
    struct NativeStep {
        StepKind kind = StepKind::Relation;
        std::string text;
        Span span;
        Cell subject = Cell();             ///< The value to show, if any.
        std::string note;                  ///< Further lines to show beside it.
        bool isLoop = false;               ///< It tries every way, and ends as Finished.
        std::optional<std::uint32_t> edge; ///< The edge of the chart that it is about.
    };

    virtual ~Tracer() = default;

    /// These steps nest. `end` closes the latest, with a note for that port.
    // NOLINTBEGIN(performance-unnecessary-value-param): a tracer that records them keeps them.
    virtual void begin(NativeStep /*step*/) {}
    virtual void end(Port /*port*/, std::string /*note*/) {}
    // NOLINTEND(performance-unnecessary-value-param)
    /// One that holds no others.
    void report(NativeStep step, Port outcome = Port::Exit) {
        std::string note = step.note;
        begin(std::move(step));
        end(outcome, std::move(note));
    }

    /// The source is `Head :- Body`.
    virtual void clauseChanged(const Frozen& /*source*/, bool /*isAdded*/) {}

    // For the machine. Those that return false make the run fail there.

    /// The subject is Cell() if the step has none. The variables are a compound's arguments.
    virtual bool enter(std::uint32_t site, Cell subject, Cell variables) = 0;
    virtual bool enterWoken(Cell goal) = 0;
    virtual bool leave() = 0;
    /// The run has come back to a choice that Machine::notifyOnBacktracking left.
    virtual void backtracked(std::uint64_t /*state*/) {}
    /// Carries out a cut, in place of Machine::cutTo.
    virtual void cut(std::uint32_t choiceCount) = 0;
    /// A ball has passed out of the steps that began with this many choices or more.
    virtual void abandon(std::uint32_t /*choiceCount*/) {}
};

} // namespace gramwright
