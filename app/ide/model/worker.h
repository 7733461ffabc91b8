#pragma once

// The GUI thread never waits for the engine. It hands work to a Worker, and the work answers by
// posting functions back. Requests are numbered, and what an old one posts is dropped unseen.
// Tested in tests/app/ide/worker_test.cpp.

#include "engine/text/limits.h"

#include <QObject>

#include <condition_variable>
#include <cstdint>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>

namespace gramwright {

/// A thread that does one piece of work at a time. Declare it after the members that its work
/// uses, so that it ends before they do.
class Worker : public QObject {
    Q_OBJECT

public:
    /// Has the worker's owner run a function on its own thread, unless a newer request was made.
    using Post = std::function<void(std::function<void()>)>;
    using Work = std::function<void(const Post&)>;

    Worker();
    ~Worker() override;

    /// Starts a new request, which cancels all earlier ones.
    void request(Work work);
    /// Adds to the current request.
    void follow(Work work);
    /// Asks the work so far to end early. It may still post what it has.
    void stop();
    /// Stops, and drops whatever is posted.
    void cancel();

    bool isBusy() const { return m_unfinished > 0; }
    const StopFlag* stopFlag() const { return &m_stop; }

signals:
    void busyChanged();
    /// The work threw an exception.
    void failed(const QString& message);
    void replyQueued(QPrivateSignal);

private:
    struct Job {
        Work work;
        std::uint64_t number = 0;
        bool stopped = false;
    };

    void serve();
    void perform(Job job);
    void finish(std::size_t jobs);
    void queueReply(std::function<void()> reply);
    void takeReply();

    std::uint64_t m_number = 0; ///< This and the next belong to the owner's thread.
    std::size_t m_unfinished = 0;

    std::mutex m_mutex;
    std::condition_variable m_wakeUp;
    std::deque<Job> m_queue;
    /// Qt could carry these, but the thread sanitizer cannot see its locks.
    std::deque<std::function<void()>> m_replies;
    bool m_closing = false;
    StopFlag m_stop = false;
    std::thread m_thread;
};

} // namespace gramwright
