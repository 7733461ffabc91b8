#pragma once

#include "app/ide/model/workspace.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

namespace gramwright {

/// What a request has given so far.
struct RunRecord {
    Request request;
    Answer answer;
    /// A parse leaves this empty: its readings are unpacked when they are asked for.
    std::vector<std::shared_ptr<const Result>> results;
    std::size_t grammarErrors = 0;                  ///< Of the compilation that it ran on.
    std::uint64_t number = 0;                       ///< Tells runs apart; 0 before the first.
    std::shared_ptr<const CompiledGrammar> grammar; ///< Null if none compiled.
    bool finished = false;

    /// How many results can be shown.
    std::uint64_t size() const;
    /// Whether it is a parse for which "why not?" has an answer.
    bool lacksReading() const;
};

/// Runs requests on a workspace's grammar, and runs the last one again when the grammar changes.
class Runner : public QObject {
    Q_OBJECT

public:
    /// Of an expansion or a command other than Parse, which may have no end of them.
    static constexpr std::uint64_t mostResults = 500;

    explicit Runner(Workspace& workspace);

    /// Waits for the grammar to compile, if it has to.
    void start(const Request& request);
    void stop();
    /// Timing each rule slows a parse, so it is done only on request. The last parse is run again
    /// if it lacks a profile.
    void setProfiling(bool profiling);
    /// Runs the last request again, for the instances of its results' constraints or without them.
    void setExpanding(bool expanding);

    const RunRecord& run() const { return m_run; }
    bool isRunning() const { return m_running || m_waiting; }
    /// Running, or answering a question.
    bool isBusy() const { return isRunning() || m_worker.isBusy(); }
    /// Whether the run is older than the text.
    bool isStale() const { return m_stale; }
    /// For a question that takes long.
    const StopFlag* stopFlag() const { return m_worker.stopFlag(); }

    /// Calls `question(session)` on the engine's thread, and hands the answer to `receiver` on
    /// this one. Does nothing if the session has moved on from run(), or does before the answer.
    template <typename Question, typename Receiver>
    void ask(Question question, Receiver receiver) {
        if (m_run.number != m_lastNumber || m_lastNumber == 0)
            return;
        m_worker.follow([this, question, receiver](const Worker::Post& post) {
            if (!m_session)
                return;
            auto answer = std::make_shared<decltype(question(*m_session))>(question(*m_session));
            post([this, receiver, answer, failure = m_session->takeFailure()] {
                receiver(std::move(*answer));
                if (failure)
                    emit questionFailed(QString::fromStdString(failure->message));
            });
        });
    }

signals:
    /// run() is another one, with its first result or its answer.
    void replaced();
    /// run() has more results, or has finished.
    void advanced();
    /// Of isRunning() or isStale().
    void stateChanged();
    /// An answer from ask() was empty because of this error.
    void questionFailed(const QString& message);

private:
    void launch();
    void noteCompilation();
    void execute(const RunRecord& blank, const Worker::Post& post);
    void update(const RunRecord& blank, const std::function<void(RunRecord&)>& change);
    void finish(const RunRecord& blank, const Answer& answer);

    Workspace& m_workspace;
    std::optional<Request> m_request;
    RunRecord m_run;
    std::uint64_t m_lastNumber = 0;
    bool m_waiting = false; ///< For the compiler.
    bool m_running = false;
    bool m_stale = false;
    bool m_profiling = false;
    std::optional<Session> m_session; ///< Belongs to the worker's thread.
    Worker m_worker;
};

} // namespace gramwright
