#include "app/ide/model/worker.h"

#include <exception>
#include <utility>

namespace gramwright {

Worker::Worker() : m_thread([this] { serve(); }) {
    connect(this, &Worker::replyQueued, this, &Worker::takeReply, Qt::QueuedConnection);
}

Worker::~Worker() {
    {
        const std::scoped_lock lock(m_mutex);
        m_closing = true;
        m_stop = true;
    }
    m_wakeUp.notify_one();
    m_thread.join();
    // The thread sanitizer misses the join of a thread that has run Graphviz, but sees this lock.
    const std::scoped_lock lock(m_mutex);
    m_replies.clear();
}

void Worker::request(Work work) {
    cancel();
    follow(std::move(work));
}

void Worker::follow(Work work) {
    {
        const std::scoped_lock lock(m_mutex);
        m_queue.push_back({std::move(work), m_number});
    }
    m_wakeUp.notify_one();
    if (++m_unfinished == 1)
        emit busyChanged();
}

void Worker::stop() {
    const std::scoped_lock lock(m_mutex);
    m_stop = true;
    for (Job& job : m_queue)
        job.stopped = true;
}

void Worker::cancel() {
    ++m_number;
    std::unique_lock lock(m_mutex);
    m_stop = true;
    const std::deque<Job> dropped = std::exchange(m_queue, {});
    lock.unlock();
    finish(dropped.size());
}

void Worker::finish(std::size_t jobs) {
    m_unfinished -= jobs;
    if (jobs > 0 && m_unfinished == 0)
        emit busyChanged();
}

void Worker::serve() {
    while (true) {
        std::unique_lock lock(m_mutex);
        m_wakeUp.wait(lock, [this] { return m_closing || !m_queue.empty(); });
        if (m_closing)
            return;
        Job job = std::move(m_queue.front());
        m_queue.pop_front();
        m_stop = job.stopped; // Under the lock, so that no stop is lost.
        lock.unlock();
        perform(std::move(job));
    }
}

void Worker::queueReply(std::function<void()> reply) {
    {
        const std::scoped_lock lock(m_mutex);
        m_replies.push_back(std::move(reply));
    }
    emit replyQueued(QPrivateSignal());
}

void Worker::takeReply() {
    std::unique_lock lock(m_mutex);
    const std::function<void()> reply = std::move(m_replies.front());
    m_replies.pop_front();
    lock.unlock();
    reply();
}

void Worker::perform(Job job) {
    const Post post = [this, number = job.number](std::function<void()> reply) {
        queueReply([this, number, reply = std::move(reply)] {
            if (number == m_number)
                reply();
        });
    };
    try {
        std::exchange(job.work, {})(post);
    } catch (const std::exception& error) {
        post([this, message = QString(error.what())] { emit failed(message); });
    }
    queueReply([this] { finish(1); });
}

} // namespace gramwright
