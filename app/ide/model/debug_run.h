#pragma once

#include "engine/values/explanation.h"
#include "engine/workbench/debugger.h"
#include "widgets/debugger/step_tree.h"

#include <functional>

namespace gramwright {

/// Where a debugged run has come to rest, and all that is shown there.
struct DebugStop {
    PortNumber position = 0;
    PortNumber portsSeen = 0;
    std::optional<StepState> step; ///< Empty at the end.
    Tree tree;                     ///< Of the edge that the step is about.
    std::optional<Answer> answer;  ///< At the end.
    std::vector<Result> results;   ///< Likewise.
    std::vector<std::string> words;
    std::shared_ptr<const StepRows> rows = std::make_shared<StepRows>();
    std::vector<StepEvent> nearbyEvents; ///< Of the rows around the current one.
    /// Counts the times that the user has changed the course of the run. Numbers of ports and
    /// edges keep their meaning while this stays the same.
    std::uint64_t course = 0;
    bool missedGoal = false; ///< The move looked for something that the run does not have.
};

/// The engine's debugger with its tree of steps, and the moves that are made of several of its
/// own. Only the pause flag may be touched from another thread.
class DebugRun {
public:
    /// Returns whether it got where it should.
    using Journey = std::function<bool(DebugRun&)>;

    StopFlag& pauseFlag() { return m_pause; }
    void begin(std::shared_ptr<const CompiledGrammar> grammar, const Request& request);
    /// As Debugger::configure().
    std::vector<std::string> configure(const DebugSettings& settings);

    Debugger& debugger() { return *m_debugger; }
    /// Makes a journey, and clears the pause flag.
    DebugStop travel(const Journey& journey);
    std::shared_ptr<const StepRows> setRowOpen(PortNumber first, bool open);

    // Journeys.
    bool move(Move move);
    bool jumpTo(PortNumber port);
    bool retract(EdgeId edge);
    /// From the start. Stays there if there is no breakpoint.
    bool goToFirstBreakpoint();
    /// To where an edge is next about to be added, discarded or retracted.
    bool goToNextEdge();
    bool goToMakingOf(EdgeId edge);
    /// From the start, to the fail port of the clash or the goal.
    bool goToFault(const Explanation& fault);

private:
    /// Moves under other settings until a port is the wanted one.
    bool moveUntil(Move move, const DebugSettings& settings,
                   const std::function<bool(const StepState&)>& isWanted);
    void noteNewCourse(PortNumber from);
    void catchUp();

    StopFlag m_pause = false;
    std::optional<Debugger> m_debugger;
    DebugSettings m_settings;
    StepTree m_steps;
    std::vector<std::string> m_words;
    bool m_isParse = false;
    std::uint64_t m_course = 0;
};

} // namespace gramwright
