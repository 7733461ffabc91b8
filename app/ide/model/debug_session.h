#pragma once

#include "app/ide/model/debug_run.h"
#include "app/ide/model/debug_setup.h"
#include "app/ide/model/workspace.h"

#include <deque>

namespace gramwright {

/// Debugs one request at a time on a thread of its own. What the user may do follows from state().
class DebugSession : public QObject {
    Q_OBJECT

public:
    enum class State : std::uint8_t {
        Idle,
        Starting, ///< Waiting for the compiler.
        Stepping, ///< A move is under way, but too young to be shown as such. More may be queued.
        Running,
        Pausing, ///< A pause has been asked for, and the engine has yet to confirm it.
        Paused,
        Ended, ///< After the last port, from where one can still go back.
    };

    explicit DebugSession(Workspace& workspace);
    ~DebugSession() override;

    DebugSetup& setup() { return m_setup; }
    State state() const { return m_state; }
    bool isActive() const { return m_state != State::Idle; }
    bool takesMoves() const;
    /// Moving, or answering a question.
    bool isWorking() const { return m_state == State::Starting || m_worker.isBusy(); }
    /// Whether the run is older than the text. Its breakpoints then stay as they were.
    bool isStale() const { return m_isStale; }
    const Request& request() const { return m_request; }
    /// The last one that was confirmed. Null before the first, and while idle.
    const std::shared_ptr<const DebugStop>& lastStop() const { return m_stop; }
    /// Changes whenever the numbers of ports and edges come to mean something else.
    std::uint64_t numbering() const { return m_numbering; }

    /// Drops any run that is being debugged, and makes a first journey in a new one.
    void start(const Request& request, DebugRun::Journey first = &DebugRun::goToFirstBreakpoint);
    void travel(DebugRun::Journey journey);
    void move(Move move);
    /// Takes the place of the moves that wait their turn.
    void jumpTo(PortNumber port);
    void pause();
    void abort();

    // For the run bar, whose Stop pauses.
    bool isBusy() const { return m_state == State::Running; }
    void stop() { pause(); }

    /// Calls `question(run)` on the engine's thread, and hands the answer to `receiver` on this
    /// one. Does nothing if the numbering changes first.
    template <typename Question, typename Receiver>
    void ask(Question question, Receiver receiver) {
        if (!m_stop)
            return;
        m_worker.follow(
            [this, run = m_run, asked = m_numbering, question, receiver](const Worker::Post& post) {
                auto answer = std::make_shared<decltype(question(*run))>(question(*run));
                post([this, asked, receiver, answer, failure = run->debugger().takeFailure()] {
                    if (asked != m_numbering)
                        return;
                    receiver(std::move(*answer));
                    if (failure)
                        emit questionFailed(QString::fromStdString(failure->message));
                });
            });
    }

signals:
    /// Of state() or isStale().
    void stateChanged();
    void busyChanged();
    /// An answer from ask() was empty because of this error.
    void questionFailed(const QString& message);
    /// lastStop() is another one.
    void stopped();
    /// One message for each breakpoint whose description cannot be read; usually none.
    void configured(const std::vector<std::string>& faults);
    /// The session has ended, or could not begin.
    void failed(const QString& message);

private:
    void setState(State state);
    void launch();
    void configure();
    void setOut();
    void arrive(std::shared_ptr<const DebugStop> stop);
    void fail(const QString& message);

    Workspace& m_workspace;
    DebugSetup m_setup;
    State m_state = State::Idle;
    bool m_isStale = false;
    Request m_request;
    std::deque<DebugRun::Journey> m_journeys; ///< Those that have not begun.
    std::shared_ptr<const DebugStop> m_stop;
    std::uint64_t m_numbering = 0;
    QTimer m_patience;
    std::shared_ptr<DebugRun> m_run;
    Worker m_worker;
};

} // namespace gramwright
