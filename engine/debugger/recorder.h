#pragma once

#include "engine/debugger/heap_log.h"
#include "engine/debugger/sites.h"
#include "engine/machine/machine.h"
#include "engine/values/step.h"

#include <map>

namespace gramwright {

/// All that has happened in a run, port by port.
struct Recording {
    using StepId = std::uint32_t; ///< 0 stands for the run as a whole.

    struct Step {
        Cell subject;
        Address variables = 0; ///< The functor cell of their compound, or 0.
        SiteId site = 0;
        StepId parent = 0;
        std::uint32_t depth = 0;
        PortNumber call = 0;
        std::uint32_t choices = 0;    ///< How many there are below its own.
        std::uint16_t kindsAbove = 0; ///< A bit for the kind of each step around it.
        bool hasExited = false;
        bool isNative = false;
        bool canBeRefused = false; ///< For a native step: at its call.
    };

    struct Passage {
        StepId step = 0;
        HeapLog::Moment moment = 0;
        std::uint32_t clash = 0; ///< From 1, while the failure that it caused is under way.
        Port port = Port::Call;
    };

    struct Conflict {
        Value first;
        Value second;
        HeapLog::Moment moment = 0;
    };

    /// Something that backtracking does not undo. It shows from its port on.
    template <typename What>
    struct Effect {
        PortNumber port = 0;
        What what;
    };

    Recording(Heap& heap, Watchdog& watchdog)
        : heapLog(heap, watchdog), steps(watchdog), ports(watchdog), clashes(watchdog) {
        steps.push({.isNative = true});
    }

    template <typename What>
    static std::span<const Effect<What>> upTo(const std::vector<Effect<What>>& effects,
                                              PortNumber port) {
        return {effects.begin(), std::ranges::upper_bound(effects, port, {}, &Effect<What>::port)};
    }

    /// Whether the user can make the step fail at this port.
    bool canFail(PortNumber port) const {
        const Step& step = steps[ports[port].step];
        return step.isNative ? step.canBeRefused && ports[port].port == Port::Call
                             : ports[port].port <= Port::Redo;
    }

    HeapLog heapLog;
    Stack<Step> steps;
    Stack<Passage> ports;
    Stack<Conflict> clashes;
    std::map<PortNumber, std::string> notes;
    std::vector<Effect<std::string>> output;
    std::vector<Effect<std::pair<Frozen, bool>>> clauses; ///< Each with whether it was added.
    std::vector<Effect<StepId>> edges;                    ///< By edge: the step that added it.
    std::vector<Effect<EdgeId>> retractions;
};

/// Makes the ports of the box model out of the machine's backtracking, and records them.
///
/// A step leaves a choice when it is called and another when it exits. Coming back to the first is
/// its fail port, and to the second its redo port.
class Recorder : public Tracer {
public:
    /// Called at each port, once it is recorded. Returns false to make the step fail.
    using PortHandler = std::function<bool(PortNumber)>;

    Recorder(Machine& machine, Sites& sites, PortHandler atPort);
    ~Recorder() override;
    Recorder(const Recorder&) = delete;
    Recorder& operator=(const Recorder&) = delete;

    Recording& recording() { return m_recording; }
    PortNumber nextPort() const { return m_recording.ports.size(); }
    Recording::StepId currentStep() const { return m_current; }

    /// As `begin`. Returns false if the user refuses the step, which must still be ended.
    bool propose(Site site, Cell subject = Cell());

    void begin(NativeStep step) override;
    void end(Port port, std::string note) override;
    void clauseChanged(const Frozen& source, bool isAdded) override;
    bool enter(std::uint32_t site, Cell subject, Cell variables) override;
    bool enterWoken(Cell goal) override;
    bool leave() override;
    void backtracked(std::uint64_t state) override;
    void cut(std::uint32_t choiceCount) override;
    void abandon(std::uint32_t choiceCount) override;

private:
    Recording::Step& open(SiteId site, Cell subject);
    SiteId siteFor(Site site);
    bool pass(Port port);
    void close(Port port);
    void addNote(std::string note);
    void expect(Port port);
    void dropChoicesInside();

    Machine& m_machine;
    Sites& m_sites;
    PortHandler m_atPort;
    Recording m_recording;
    MemoryAccount m_memory;
    std::map<std::tuple<std::string, Span, std::optional<EdgeId>>, SiteId> m_nativeSites;
    Recording::StepId m_current = 0;
    std::uint32_t m_clash = 0;
};

} // namespace gramwright
