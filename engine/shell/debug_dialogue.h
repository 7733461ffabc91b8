#pragma once

#include "engine/runtime/debugger.h"
#include "engine/shell/top_level.h"

namespace gramwright {

/// The debugger at a top level: it shows a port, and takes a one-letter response.
class DebugDialogue {
public:
    /// Defines dleash/1, dskip/1, dbreak/1,2 and dclear_bps/0.
    explicit DebugDialogue(TopLevel& topLevel);

    /// Returns whether the user was content with a result. An `a` throws TopLevel::Aborted.
    bool debug(const Request& request);

private:
    void defineSwitch(const TopLevel::Command& command, std::set<StepKind>& kinds,
                      bool plusInserts);
    void setBreakpoint(const std::string& file, int line, bool isSet);
    bool showResults(Debugger& debugger, Command command, std::size_t& shown);
    Move superviseEdge(Debugger& debugger, const StepState& state);
    Move ask(Debugger& debugger, const StepState& state);
    std::optional<Move> respond(Debugger& debugger, const StepState& state, std::string_view reply);
    void showStructure(const StepState& state);
    void callProlog(std::string_view goal);

    TopLevel& m_topLevel;
    Dialogue& m_dialogue;
    DebugSettings& m_settings;
};

} // namespace gramwright
