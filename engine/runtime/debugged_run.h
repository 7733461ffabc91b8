#pragma once

#include "engine/debugger/inspector.h"
#include "engine/debugger/stepper.h"
#include "engine/runtime/execution.h"

#include <condition_variable>
#include <mutex>
#include <thread>

namespace gramwright {

/// What the user has done to a run, by port. A run is deterministic, so doing the same to another
/// gives the same ports.
struct Interference {
    bool fails = false;
    std::vector<EdgeId> retractions;
};
using Interferences = std::map<PortNumber, Interference>;

/// A request that is carried out on a thread of its own, a few ports at a time. That thread and the
/// owner's take turns, so neither needs a lock for anything else.
class DebuggedRun {
public:
    /// The base may be null.
    DebuggedRun(const CompiledGrammar& compiled, const Run* base, const Request& request,
                Interferences interferences);
    ~DebuggedRun();
    DebuggedRun(const DebuggedRun&) = delete;
    DebuggedRun& operator=(const DebuggedRun&) = delete;

    /// Lets the run go on until it has recorded a port, has ended, or is paused. Returns whether it
    /// has the port.
    bool reach(PortNumber port, const StopFlag* pause);

    Recording& recording() { return m_recorder.recording(); }
    const Sites& sites() { return m_traced.sites(); }
    Inspector& inspector() { return m_inspector; }
    Execution& execution() { return *m_execution; }
    /// Nothing until the run has ended.
    const std::optional<Answer>& answer() const { return m_answer; }
    /// The first 1,000.
    const std::vector<Recording::Effect<Result>>& results() const { return m_results; }

private:
    void work(const Request& request);
    bool atPort(PortNumber port);
    void waitForTurn();
    void endTurn();

    StopFlag m_stop = false;
    std::unique_ptr<Execution> m_execution;
    TracedProgram m_traced;
    Recorder m_recorder;
    Stepper m_stepper;
    Inspector m_inspector;
    Interferences m_interferences;
    std::vector<Recording::Effect<Result>> m_results;
    std::optional<Answer> m_answer;

    std::atomic<PortNumber> m_lastWanted = 0;
    std::mutex m_mutex;
    std::condition_variable m_turnChanged;
    bool m_isRunning = false;
    bool m_isAbandoned = false;
    std::thread m_thread;
};

} // namespace gramwright
