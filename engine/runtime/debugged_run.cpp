#include "engine/runtime/debugged_run.h"

namespace gramwright {

DebuggedRun::DebuggedRun(const CompiledGrammar& compiled, const Run* base, const Request& request,
                         Interferences interferences)
    : m_execution(base == nullptr ? std::make_unique<Execution>(compiled, &m_stop)
                                  : std::make_unique<Execution>(*base, &m_stop)),
      m_traced(compiled.frontEnd().grammar, *m_execution->run().lexicon,
               m_execution->run().scratch()),
      m_recorder(m_execution->run().machine, m_traced.sites(),
                 [this](PortNumber port) { return atPort(port); }),
      m_stepper(m_execution->run().machine, m_traced, m_recorder),
      m_inspector(m_execution->run().program, compiled.limits(), m_traced.sites(),
                  m_recorder.recording()),
      m_interferences(std::move(interferences)),
      m_thread([this, request] { work(request); }) {}

DebuggedRun::~DebuggedRun() {
    {
        const std::scoped_lock lock(m_mutex);
        m_isAbandoned = m_isRunning = true;
    }
    m_turnChanged.notify_all();
    m_thread.join();
}

void DebuggedRun::waitForTurn() {
    std::unique_lock lock(m_mutex);
    m_turnChanged.wait(lock, [this] { return m_isRunning; });
    if (m_isAbandoned)
        throw Stopped();
    m_execution->run().watchdog.restartClock(); // The limit of time is for each stretch alone.
}

void DebuggedRun::endTurn() {
    {
        const std::scoped_lock lock(m_mutex);
        m_isRunning = m_isAbandoned;
    }
    m_turnChanged.notify_all();
}

void DebuggedRun::work(const Request& request) {
    constexpr std::size_t mostKept = 1000;
    m_execution->run().observer = &m_stepper;
    Answer answer{.failure = m_execution->run().guarded([this] { waitForTurn(); })};
    if (!answer.failure) {
        answer = m_execution->carryOut(request, [&](const Result& result) {
            if (m_results.size() < mostKept)
                m_results.push_back({m_recorder.nextPort(), result});
            // Readings are only listed once all the steps are over.
            return request.command != Command::Parse || m_results.size() < mostKept;
        });
    }
    for (const auto& printed : recording().output)
        answer.output += printed.what;
    m_answer = std::move(answer);
    endTurn();
}

bool DebuggedRun::atPort(PortNumber port) {
    const auto found = m_interferences.find(port);
    const bool fails = found != m_interferences.end() && found->second.fails;
    if (found != m_interferences.end()) {
        m_stepper.noteInterference();
        for (const EdgeId edge : found->second.retractions)
            m_stepper.retract(edge);
    }
    if (port >= m_lastWanted.load(std::memory_order_relaxed)) {
        endTurn();
        waitForTurn();
    }
    return !fails;
}

bool DebuggedRun::reach(PortNumber port, const StopFlag* pause) {
    using namespace std::chrono_literals;
    constexpr PortNumber furthestAhead = 4096;
    const auto isPaused = [pause] { return pause != nullptr && *pause; };
    const PortNumber recorded = recording().ports.size();
    if (port < recorded || m_answer || (isPaused() && recorded > 0))
        return port < recorded;

    // Changing turns is slow, so a run that has come far goes some way ahead.
    m_lastWanted = std::max(port, recorded + std::min(recorded / 4, furthestAhead));
    std::unique_lock lock(m_mutex);
    m_isRunning = true;
    m_turnChanged.notify_all();
    for (int waited = 0; !m_turnChanged.wait_for(lock, 10ms, [this] { return !m_isRunning; });) {
        // Code without steps may never come to a port, and can then only be ended.
        constexpr int longestWait = 50;
        if (isPaused()) {
            m_lastWanted = 0;
            m_stop = ++waited > longestWait;
        }
    }
    m_stop = false;
    return port < recording().ports.size();
}

} // namespace gramwright
