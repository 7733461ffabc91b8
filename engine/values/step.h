#pragma once

// What the debugger shows, and what its user sets.

#include "engine/text/diagnostic.h"
#include "engine/text/step_kind.h"
#include "engine/values/structure.h"
#include "engine/values/tree.h"

#include <optional>
#include <set>

namespace gramwright {

/// Ports are numbered from 0 in the order of the run.
using PortNumber = std::uint32_t;

/// One port of one step.
struct StepEvent {
    PortNumber number = 0;
    std::uint32_t step = 0;  ///< From 1, in the order of the call ports.
    std::uint32_t depth = 0; ///< From 1.
    Port port = Port::Call;
    StepKind kind = StepKind::Description;
    std::string text;
    Location location;          ///< Its line is 0 for a step that no file holds.
    std::vector<Location> uses; ///< In a macro: the uses that led there, innermost first.

    bool operator==(const StepEvent&) const = default;
};

/// The shape of a run alone, for drawing many ports as a tree.
struct PortMark {
    std::uint32_t depth = 0;
    Port port = Port::Call;
};

/// All that there is to see at a port.
struct StepState {
    struct Conflict {
        std::string first;
        std::string second;
        /// Where in `structure` they met, if they did so there: a root, and features from it.
        std::optional<std::size_t> root;
        std::vector<std::string> path;
    };

    StepEvent event;
    std::vector<StepEvent>
        stack; ///< The calls of the steps around it, innermost first; 200 at most.

    /// The structure being built, or one root for each argument of a goal. It may have no root.
    Structure structure;
    std::vector<std::string> focus;  ///< The path in it to the value that the step works on.
    std::optional<Structure> before; ///< At an exit: the same as it was at the call.
    std::optional<Conflict> clash;   ///< While a failure is under way: what caused it.
    Structure variables;             ///< Those of the clause, with the constraints pending on them.

    std::string note;                 ///< Further lines, such as a transformer's stacks of clauses.
    std::string output;               ///< What the grammar has printed so far.
    std::vector<std::string> clauses; ///< Those asserted so far, and "% retracted: ..." for others.
    std::size_t edgeCount = 0;        ///< The size of the chart.
    std::optional<EdgeId> edge;       ///< The one that the step is about.
    std::size_t resultCount = 0;      ///< The results found so far.
    bool canFail = false;             ///< Whether Move::Fail applies here.
};

struct Breakpoint {
    std::string file;
    int line = 0;

    // Conditions.
    std::set<Port> ports{Port::Call};
    /// The gaps around the edge that the rules are being tried on.
    std::optional<std::pair<int, int>> span;
    std::string description; ///< It must subsume the current structure, or an argument.
    std::uint32_t count = 1; ///< The hits before this one are passed over.
    /// Otherwise a run of calls on the line is one hit.
    bool hitsEveryStep = false;

    bool operator==(const Breakpoint&) const = default;
};

struct DebugSettings {
    std::vector<Breakpoint> breakpoints;
    std::set<StepKind> unleashed;   ///< Creeping does not stop at these.
    std::set<StepKind> autoSkipped; ///< Nor at these, or at anything inside them.

    bool operator==(const DebugSettings&) const = default;
};

enum class Move : std::uint8_t {
    Creep,    ///< To the next port.
    Skip,     ///< To the next exit or fail of this step. From those, it creeps.
    StepOut,  ///< To the next exit or fail of the step around this one.
    NextLine, ///< To the first port on another line.
    Leap,     ///< To the next breakpoint, or the end.
    Back,     ///< Undoes a creep.
    LeapBack, ///< To the last breakpoint before here, or the start.
    /// Makes the step fail, and goes to that port. For a step that is about to add, discard or
    /// retract an edge, this overrules it.
    Fail,
    Retry, ///< To the call of this step, taking back what the user has forced since.
};

} // namespace gramwright
