#include "engine/runtime/debugger.h"

#include "engine/debugger/breakpoints.h"
#include "engine/lexicon/lexicon_builder.h"
#include "engine/print/line_form.h"
#include "engine/runtime/debugged_run.h"

#include <fmt/format.h>

namespace gramwright {

class Debugger::Implementation {
public:
    using StepId = Recording::StepId;

    Implementation(std::shared_ptr<const CompiledGrammar> owned, const CompiledGrammar& compiled,
                   const Run* base, Request request, const StopFlag* pause)
        : m_owned(std::move(owned)),
          m_compiled(compiled),
          m_base(base),
          m_request(std::move(request)),
          m_pause(pause) {
        m_request.activeEdges = false;
        startAgain(0);
    }

    DebuggedRun& run() const { return *m_run; }
    Recording& recording() const { return m_run->recording(); }
    PortNumber position() const { return m_position; }
    bool isAtEnd() const { return m_position == recording().ports.size(); }
    PortNumber portsSeen() const { return std::min(m_furthest + 1, recording().ports.size()); }

    std::vector<std::string> configure(DebugSettings settings) {
        m_settings = std::move(settings);
        return watchBreakpoints();
    }

    void setProgressHandler(std::function<void()> handler) { m_onProgress = std::move(handler); }

    void jumpTo(PortNumber port) {
        if (!m_run->reach(port, m_pause))
            port = recording().ports.size() - (m_run->answer() ? 0 : 1);
        m_position = port;
        m_furthest = std::max(m_furthest, port);
    }

    void move(Move move) {
        if (move == Move::Back)
            return goBack([this](PortNumber port) { return isLeashed(port); });
        if (move == Move::LeapBack)
            return goBack([this](PortNumber port) { return m_breakpoints->isHit(port); });
        if (isAtEnd())
            return;
        const Recording::Passage here = passage(m_position);
        const bool isEntering = here.port == Port::Call || here.port == Port::Redo;
        const StepId parent = recording().steps[here.step].parent;
        switch (move) {
        case Move::Skip:
            return isEntering ? leave(here.step) : creep();
        case Move::StepOut:
            return leave(parent);
        case Move::NextLine:
            return goOn([this, line = m_breakpoints->lineOf(here.step)](PortNumber port) {
                return m_breakpoints->lineOf(passage(port).step) != line && !isSkipped(port);
            });
        case Move::Leap:
            return goOn([this](PortNumber port) { return m_breakpoints->isHit(port); });
        case Move::Fail:
            return fail();
        case Move::Retry:
            return retry(recording().steps[here.step].call);
        default:
            return creep();
        }
    }

    void retract(EdgeId edge) {
        if (!isAtEnd() && edge < edgeCount())
            interfere([edge](Interference& here) { here.retractions.push_back(edge); });
    }

    std::size_t edgeCount() const { return Recording::upTo(recording().edges, m_position).size(); }

    /// Goes to the first port after this one that the test accepts.
    template <typename Test>
    void goOn(Test accepts) {
        constexpr PortNumber portsBetweenLooks = 4096;
        PortNumber port = m_position + 1;
        for (; m_run->reach(port, m_pause) && !accepts(port); ++port) {
            if (port % portsBetweenLooks != 0)
                continue;
            if (m_pause != nullptr && *m_pause)
                break;
            m_furthest = std::max(m_furthest, port);
            m_onProgress();
        }
        jumpTo(port);
    }

private:
    const Recording::Passage& passage(PortNumber port) const { return recording().ports[port]; }

    /// Nothing can be taken back in the machine, so a run that is to go otherwise is made anew.
    void startAgain(PortNumber port) {
        m_breakpoints.reset();
        m_run.reset();
        m_run = std::make_unique<DebuggedRun>(m_compiled, m_base, m_request, m_interferences);
        m_furthest = 0;
        m_run->reach(port, port == 0 ? m_pause : nullptr);
        jumpTo(port);
        watchBreakpoints();
    }

    std::vector<std::string> watchBreakpoints() {
        std::vector<std::string> faults;
        Execution& execution = m_run->execution();
        const auto satisfy = [&](const std::string& description) {
            std::vector<Frozen> structures;
            execution.run().watchdog.restartClock();
            const std::optional<Failure> failure = execution.run().guarded([&] {
                Machine& machine = m_run->inspector().machine();
                const ClauseForm clause =
                    m_compiled.frontEnd().readDescription(execution.run(), description);
                Machine::Experiment(machine).succeeds([&] {
                    structures = LexiconBuilder(machine, {}, 0).satisfiers(clause);
                    return true;
                });
            });
            if (structures.empty())
                faults.push_back(fmt::format("the breakpoint's description '{}' is not used: {}",
                                             description,
                                             failure ? failure->message : "nothing satisfies it"));
            return structures;
        };
        const auto spanOf = [&execution](EdgeId edge) {
            const std::optional<Tree> tree = execution.askParse(&Parse::tree, edge);
            return tree ? std::pair(tree->nodes[0].from, tree->nodes[0].to) : std::pair(-1, -1);
        };
        m_breakpoints.emplace(m_settings.breakpoints, m_run->sites(), recording(),
                              m_run->inspector(), satisfy, spanOf);
        return faults;
    }

    bool isSkipped(PortNumber port) const {
        const unsigned above = recording().steps[passage(port).step].kindsAbove;
        return std::ranges::any_of(m_settings.autoSkipped, [above](StepKind kind) {
            return (above >> static_cast<unsigned>(kind) & 1U) != 0;
        });
    }

    bool isLeashed(PortNumber port) const {
        const StepKind kind = m_run->sites()[recording().steps[passage(port).step].site].kind;
        return !m_settings.unleashed.contains(kind) && !m_settings.autoSkipped.contains(kind) &&
               !isSkipped(port);
    }

    void creep() {
        goOn([this](PortNumber port) { return isLeashed(port) || m_breakpoints->isHit(port); });
    }

    void leave(StepId step) {
        goOn([this, step](PortNumber port) {
            return passage(port).step == step && passage(port).port != Port::Redo;
        });
    }

    template <typename Test>
    void goBack(Test accepts) {
        while (m_position > 0 && !accepts(--m_position)) {
        }
    }

    /// What the user did to the run after this port belongs to a future that will not now come.
    template <typename Change>
    void interfere(Change change) {
        m_interferences.erase(m_interferences.upper_bound(m_position), m_interferences.end());
        change(m_interferences[m_position]);
        startAgain(m_position);
    }

    void fail() {
        if (!recording().canFail(m_position))
            return;
        const StepId step = passage(m_position).step;
        interfere([](Interference& here) { here.fails = true; });
        leave(step);
    }

    void retry(PortNumber call) {
        const auto first = m_interferences.lower_bound(call);
        if (first == m_interferences.end())
            return jumpTo(call);
        m_interferences.erase(first, m_interferences.end());
        startAgain(call);
    }

    std::shared_ptr<const CompiledGrammar> m_owned;
    const CompiledGrammar& m_compiled;
    const Run* m_base;
    Request m_request;
    const StopFlag* m_pause;
    std::function<void()> m_onProgress = [] {};
    DebugSettings m_settings;
    Interferences m_interferences;
    std::unique_ptr<DebuggedRun> m_run;
    std::optional<Breakpoints> m_breakpoints;
    PortNumber m_position = 0;
    PortNumber m_furthest = 0;
};

Debugger::Debugger(std::shared_ptr<const CompiledGrammar> grammar, Request request,
                   const StopFlag* pause) {
    const CompiledGrammar& compiled = *grammar;
    m_implementation = std::make_unique<Implementation>(std::move(grammar), compiled, nullptr,
                                                        std::move(request), pause);
}

Debugger::Debugger(const Run& base, Request request, const StopFlag* pause)
    : m_implementation(std::make_unique<Implementation>(nullptr, base.compiled, &base,
                                                        std::move(request), pause)) {}

Debugger::~Debugger() = default;

std::vector<std::string> Debugger::configure(DebugSettings settings) {
    return m_implementation->configure(std::move(settings));
}

void Debugger::setProgressHandler(std::function<void()> handler) {
    m_implementation->setProgressHandler(std::move(handler));
}

void Debugger::move(Move move) {
    m_implementation->move(move);
}

void Debugger::jumpTo(PortNumber port) {
    m_implementation->jumpTo(port);
}

void Debugger::retract(EdgeId edge) {
    m_implementation->retract(edge);
}

PortNumber Debugger::position() const {
    return m_implementation->position();
}

bool Debugger::isAtEnd() const {
    return m_implementation->isAtEnd();
}

PortNumber Debugger::portsSeen() const {
    return m_implementation->portsSeen();
}

std::optional<StepState> Debugger::state() {
    if (isAtEnd())
        return std::nullopt;
    DebuggedRun& run = m_implementation->run();
    StepState state;
    // A structure may be too large to show, but the step is not.
    if (const std::optional<Failure> failure = run.execution().run().guarded([&] {
            state =
                run.inspector().state(position(), [this](EdgeId edge) { return category(edge); });
        }))
        state = {.event = run.inspector().event(position()), .note = failure->message};
    state.resultCount = Recording::upTo(run.results(), position()).size();
    return state;
}

std::vector<StepEvent> Debugger::events(PortNumber first, std::size_t count) {
    std::vector<StepEvent> found;
    for (PortNumber port = first; port < portsSeen() && found.size() < count; ++port)
        found.push_back(m_implementation->run().inspector().event(port));
    return found;
}

std::vector<PortMark> Debugger::marks(PortNumber first, std::size_t count) const {
    const Recording& recording = m_implementation->recording();
    std::vector<PortMark> found;
    for (PortNumber port = first, end = portsSeen(); port < end && found.size() < count; ++port)
        found.push_back(
            {recording.steps[recording.ports[port].step].depth, recording.ports[port].port});
    return found;
}

ChartSummary Debugger::chart() {
    ChartSummary chart = m_implementation->run().execution().askParse(&Parse::summary);
    if (isAtEnd())
        return chart;
    chart.edges.resize(std::min(chart.edges.size(), m_implementation->edgeCount()));
    for (ChartSummary::Edge& edge : chart.edges)
        edge.inReading = edge.isRetracted = false;
    for (const auto& retraction :
         Recording::upTo(m_implementation->recording().retractions, position()))
        chart.edges.at(retraction.what).isRetracted = true;
    return chart;
}

std::optional<Structure> Debugger::category(EdgeId edge) {
    return m_implementation->run().execution().askParse(&Parse::category, edge);
}

std::optional<Tree> Debugger::tree(EdgeId edge) {
    return m_implementation->run().execution().askParse(&Parse::tree, edge);
}

std::optional<Failure> Debugger::takeFailure() {
    return m_implementation->run().execution().takeFailure();
}

std::optional<PortNumber> Debugger::portOf(EdgeId edge) const {
    const Recording& recording = m_implementation->recording();
    if (edge >= recording.edges.size())
        return std::nullopt;
    return recording.steps[recording.edges[edge].what].call;
}

bool Debugger::jumpToEdge(const ChartSummary::Edge& edge, const Structure& category) {
    const std::string line = identifyingLine(category);
    const Recording& recording = m_implementation->recording();
    EdgeId next = 0;
    const auto isFound = [&](PortNumber) {
        for (; next < recording.edges.size(); ++next) {
            const std::optional<Tree> made = tree(next);
            if (!made || made->nodes[0].name != edge.name || made->nodes[0].from != edge.from ||
                made->nodes[0].to != edge.to)
                continue;
            if (identifyingLine(this->category(next).value_or(Structure())) == line)
                return true;
        }
        return false;
    };
    const PortNumber before = position();
    if (!isFound(before) && !isAtEnd())
        m_implementation->goOn(isFound);
    const bool hasFound = isFound(before);
    jumpTo(hasFound ? *portOf(next) : before);
    return hasFound;
}

std::vector<Result> Debugger::results() const {
    std::vector<Result> found;
    for (const auto& result : Recording::upTo(m_implementation->run().results(), position()))
        found.push_back(result.what);
    return found;
}

std::optional<Answer> Debugger::answer() const {
    return isAtEnd() ? m_implementation->run().answer() : std::nullopt;
}

} // namespace gramwright
