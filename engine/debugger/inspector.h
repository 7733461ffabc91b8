#pragma once

#include "engine/debugger/recorder.h"
#include "engine/machine/snapshot.h"

namespace gramwright {

/// Makes what the debugger shows out of a recording. It has a machine of its own, whose heap it
/// winds to the port in question. The run must be at rest meanwhile.
class Inspector {
public:
    using CategoryOf = std::function<std::optional<Structure>(EdgeId)>;

    Inspector(Program& program, const Limits& limits, const Sites& sites, Recording& recording);

    StepEvent event(PortNumber port);
    /// Without the count of results.
    StepState state(PortNumber port, const CategoryOf& categoryOf);
    /// A step without a place of its own has that of the nearest step around it.
    SiteId placeOf(Recording::StepId step) const;

    /// For working out descriptions. It runs traced code without reporting steps.
    Machine& machine() { return m_machine; }
    /// Whether one of some structures subsumes the current structure at a port, or an argument.
    bool shows(PortNumber port, std::span<const Frozen> structures);

private:
    class Silence : public Tracer {
    public:
        explicit Silence(Machine& machine) : m_machine(machine) { machine.setTracer(this); }
        bool enter(std::uint32_t, Cell, Cell) override { return true; }
        bool enterWoken(Cell) override { return true; }
        bool leave() override { return true; }
        void cut(std::uint32_t choiceCount) override { m_machine.cutTo(choiceCount); }

    private:
        Machine& m_machine;
    };

    void wind(HeapLog::Moment moment) {
        m_recording.heapLog.wind(m_machine.store().heap(), moment);
    }
    const Site& siteOf(Recording::StepId step) const {
        return m_sites[m_recording.steps[step].site];
    }
    StepEvent eventHere(PortNumber port);
    std::string textOf(const Recording::Step& step);
    Recording::StepId wholeOf(Recording::StepId step) const;
    std::vector<NamedValue> subjectsOf(Recording::StepId step) const;
    std::vector<NamedValue> variablesOf(Recording::StepId step) const;
    std::optional<std::vector<std::string>> pathIn(Cell root, Value value) const;
    StepState::Conflict conflictOf(const Recording::Conflict& clash, Recording::StepId whole);
    void addEffects(StepState& state, PortNumber port);

    const Sites& m_sites;
    Recording& m_recording;
    Watchdog m_watchdog;
    Machine m_machine;
    Silence m_silence{m_machine};
};

} // namespace gramwright
