#pragma once

#include "engine/text/limits.h"
#include "engine/values/chart_summary.h"
#include "engine/values/request.h"
#include "engine/values/step.h"

#include <memory>

namespace gramwright {

class CompiledGrammar;
struct Run;

/// Runs one request step by step, forwards and backwards. The run has a thread of its own, and is
/// recorded as it goes; going back looks at the recording. Use a debugger from one thread at a
/// time.
///
/// It starts at the first port. After the last comes one more position, the *end*.
class Debugger {
public:
    /// Setting the pause flag ends the move that is under way, where it has got to. Whoever sets it
    /// clears it again. It must outlive the debugger.
    Debugger(std::shared_ptr<const CompiledGrammar> grammar, Request request,
             const StopFlag* pause = nullptr);
    /// For a top level. The run starts from the clauses and lexicon of `base`, which must not
    /// change meanwhile.
    Debugger(const Run& base, Request request, const StopFlag* pause);
    ~Debugger();
    Debugger(const Debugger&) = delete;
    Debugger& operator=(const Debugger&) = delete;

    /// Returns a message for each breakpoint whose description cannot be read. It is never hit.
    std::vector<std::string> configure(DebugSettings settings);

    /// Called now and then during a long move, as portsSeen() grows. It may ask for marks().
    void setProgressHandler(std::function<void()> handler);

    void move(Move move);
    /// To any port, or to the end if the run has fewer.
    void jumpTo(PortNumber port);
    /// Takes an edge out of the chart from here on.
    void retract(EdgeId edge);

    PortNumber position() const;
    bool isAtEnd() const;
    /// The number of ports up to the furthest that has been visited.
    PortNumber portsSeen() const;

    /// Nothing at the end.
    std::optional<StepState> state();
    /// As many of those asked for as have been seen.
    std::vector<StepEvent> events(PortNumber first, std::size_t count);
    std::vector<PortMark> marks(PortNumber first, std::size_t count) const;

    // The chart as it is here.
    ChartSummary chart();
    std::optional<Structure> category(EdgeId edge);
    std::optional<Tree> tree(EdgeId edge);
    /// Why one of those three gave an empty value, as Session::takeFailure does.
    std::optional<Failure> takeFailure();
    /// The call port of the step that adds an edge, if the run has got that far.
    std::optional<PortNumber> portOf(EdgeId edge) const;
    /// Goes forwards or back to where an edge with this rule or word, span and category is about
    /// to be added. That finds an edge of an ordinary parse, whose numbers differ. False if the run
    /// makes none.
    bool jumpToEdge(const ChartSummary::Edge& edge, const Structure& category);

    /// The first 1,000 of those found before here.
    std::vector<Result> results() const;
    /// How the run ended. Nothing before the end.
    std::optional<Answer> answer() const;

private:
    class Implementation;
    std::unique_ptr<Implementation> m_implementation;
};

} // namespace gramwright
