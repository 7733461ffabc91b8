#include "engine/debugger/recorder.h"

namespace gramwright {

Recorder::Recorder(Machine& machine, Sites& sites, PortHandler atPort)
    : m_machine(machine),
      m_sites(sites),
      m_atPort(std::move(atPort)),
      m_recording(machine.store().heap(), machine.watchdog()),
      m_memory(machine.watchdog()) {
    machine.setTracer(this);
    machine.store().onClash = [this](Value first, Value second) {
        m_recording.clashes.push({first, second, m_recording.heapLog.record()});
        m_clash = m_recording.clashes.size();
    };
    machine.onOutput = [this](std::string_view text) {
        m_memory.charge(text.size() + 2 * sizeof(m_recording.output[0]));
        m_recording.output.push_back({nextPort(), std::string(text)});
    };
}

Recorder::~Recorder() {
    m_machine.setTracer(nullptr);
    m_machine.store().onClash = nullptr;
    m_machine.onOutput = nullptr;
}

Recording::Step& Recorder::open(SiteId site, Cell subject) {
    const Recording::Step parent = m_recording.steps[m_current];
    const unsigned parentKind =
        m_current == 0 ? 0 : 1U << static_cast<unsigned>(m_sites[parent.site].kind);
    m_recording.steps.push(
        {.subject = subject,
         .site = site,
         .parent = m_current,
         .depth = parent.depth + 1,
         .call = nextPort(),
         .choices = m_machine.choiceCount(),
         .kindsAbove = static_cast<std::uint16_t>(parent.kindsAbove | parentKind)});
    m_current = m_recording.steps.size() - 1;
    return m_recording.steps.back();
}

bool Recorder::pass(Port port) {
    if (port == Port::Call || port == Port::Exit)
        m_clash = 0;
    const std::uint32_t clash = m_clash;
    m_recording.ports.push({m_current, m_recording.heapLog.record(), clash, port});
    const bool goesOn = m_atPort(nextPort() - 1);
    m_clash = clash; // Looking at the chart meanwhile may have clashed.
    return goesOn;
}

void Recorder::close(Port port) {
    pass(port);
    m_current = m_recording.steps[m_current].parent;
}

/// Leaves the choice that leads to this port of the current step.
void Recorder::expect(Port port) {
    m_machine.notifyOnBacktracking(std::uint64_t{m_current} << 1U | (port == Port::Redo ? 1U : 0U));
}

void Recorder::dropChoicesInside() {
    m_machine.cutTo(m_recording.steps[m_current].choices);
    expect(Port::Fail);
}

bool Recorder::enter(std::uint32_t site, Cell subject, Cell variables) {
    open(site, subject).variables = variables.address();
    expect(Port::Fail);
    return pass(Port::Call);
}

bool Recorder::enterWoken(Cell goal) {
    return enter(Sites::woken, goal, Cell());
}

bool Recorder::leave() {
    const bool holds = pass(Port::Exit);
    if (!holds)
        dropChoicesInside();
    m_recording.steps[m_current].hasExited = holds;
    expect(Port::Redo);
    m_current = m_recording.steps[m_current].parent;
    return holds;
}

void Recorder::backtracked(std::uint64_t state) {
    m_current = static_cast<Recording::StepId>(state >> 1U);
    const Recording::Step& step = m_recording.steps[m_current];
    if ((state & 1U) == 0) {
        const bool isFinished = step.hasExited && m_sites[step.site].isLoop;
        m_clash = isFinished ? 0 : m_clash;
        close(isFinished ? Port::Finished : Port::Fail);
    } else if (!pass(Port::Redo)) {
        dropChoicesInside();
    }
}

/// The steps that a cut stands in must still reach their fail ports.
void Recorder::cut(std::uint32_t choiceCount) {
    std::vector<Recording::StepId> around;
    for (Recording::StepId id = m_current;
         !m_recording.steps[id].isNative && m_recording.steps[id].choices >= choiceCount;
         id = m_recording.steps[id].parent)
        around.push_back(id);
    m_machine.cutTo(choiceCount);
    for (; !around.empty(); around.pop_back()) {
        m_current = around.back();
        m_recording.steps[m_current].choices = m_machine.choiceCount();
        expect(Port::Fail);
    }
}

void Recorder::abandon(std::uint32_t choiceCount) {
    while (m_current != 0 && m_recording.steps[m_current].choices >= choiceCount) {
        addNote("An exception passes through this step.");
        close(Port::Fail);
    }
}

SiteId Recorder::siteFor(Site site) {
    const auto [known, isNew] = m_nativeSites.try_emplace({site.text, site.span, site.edge});
    if (isNew) {
        m_memory.charge(2 * (sizeof(Site) + site.text.size()));
        known->second = m_sites.add(std::move(site));
    }
    return known->second;
}

void Recorder::addNote(std::string note) {
    if (note.empty())
        return;
    m_memory.charge(2 * sizeof(std::string) + note.size());
    m_recording.notes[nextPort()] = std::move(note);
}

bool Recorder::propose(Site site, Cell subject) {
    Recording::Step& step = open(siteFor(std::move(site)), subject);
    step.isNative = step.canBeRefused = true;
    return pass(Port::Call);
}

void Recorder::begin(NativeStep step) {
    addNote(std::move(step.note));
    open(siteFor({.kind = step.kind,
                  .text = std::move(step.text),
                  .span = step.span,
                  .isLoop = step.isLoop,
                  .edge = step.edge}),
         step.subject)
        .isNative = true;
    pass(Port::Call);
}

void Recorder::end(Port port, std::string note) {
    addNote(std::move(note));
    m_clash = port == Port::Finished ? 0 : m_clash;
    close(port);
}

void Recorder::clauseChanged(const Frozen& source, bool isAdded) {
    m_memory.charge(2 * sizeof(m_recording.clauses[0]) + source.size() * sizeof(Cell));
    m_recording.clauses.push_back({nextPort(), {source, isAdded}});
}

} // namespace gramwright
