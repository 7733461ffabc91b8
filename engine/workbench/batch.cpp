#include "engine/workbench/batch.h"

#include <condition_variable>
#include <deque>
#include <exception>
#include <map>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>
#include <vector>

namespace gramwright {

class Batch::Implementation {
public:
    Implementation(std::shared_ptr<const CompiledGrammar> grammar, std::size_t jobs,
                   const StopFlag* stop)
        : m_grammar(std::move(grammar)), m_jobs(jobs), m_stop(stop) {}

    ~Implementation() { close(); }

    void add(Task task) {
        if (m_jobs <= 1) {
            if (!m_ownSession)
                m_ownSession.emplace(m_grammar, m_stop);
            task(*m_ownSession, Ticket(*this, 0))();
            return;
        }
        if (m_workers.size() < m_jobs)
            m_workers.emplace_back([this] { work(); });
        std::unique_lock lock(m_mutex);
        // Waking for every free place would take a core from a worker at every task.
        if (undelivered() >= m_jobs * undeliveredPerJob)
            m_roomMade.wait(lock, [this] { return hasRoom(); });
        if (m_failure)
            std::rethrow_exception(m_failure);
        m_waiting.push_back(std::move(task));
        m_taskAdded.notify_one();
    }

    void finish() {
        close();
        if (m_failure)
            std::rethrow_exception(m_failure);
    }

private:
    /// One sentence of a corpus may take as long as hundreds of others, which must not wait for it.
    static constexpr std::size_t undeliveredPerJob = 256;
    static constexpr std::size_t placesWorthWaking = 64;

    class Ticket final : public Turn {
    public:
        Ticket(Implementation& batch, std::size_t number) : m_batch(batch), m_number(number) {}

        bool hasCome() const override { return m_batch.m_delivered == m_number; }

        void wait() const override {
            std::unique_lock lock(m_batch.m_mutex);
            m_batch.m_progress.wait(lock, [this] { return hasCome(); });
        }

    private:
        Implementation& m_batch;
        std::size_t m_number;
    };

    std::size_t undelivered() const { return m_taken + m_waiting.size() - m_delivered; }
    bool hasRoom() const { return undelivered() + placesWorthWaking <= m_jobs * undeliveredPerJob; }

    void close() {
        {
            const std::scoped_lock lock(m_mutex);
            m_closed = true;
        }
        m_taskAdded.notify_all();
        for (std::thread& worker : std::exchange(m_workers, {}))
            worker.join();
    }

    void work() {
        std::optional<Session> session;
        std::unique_lock lock(m_mutex);
        while (true) {
            m_taskAdded.wait(lock, [&] { return m_closed || !m_waiting.empty(); });
            if (m_waiting.empty())
                return;
            const Task task = std::move(m_waiting.front());
            m_waiting.pop_front();
            const std::size_t number = m_taken++;
            Delivery delivery;
            attemptUnlocked(lock, [&] {
                if (!session)
                    session.emplace(m_grammar, m_stop);
                delivery = task(*session, Ticket(*this, number));
            });
            m_done.emplace(number, std::move(delivery));
            deliverInOrder(lock);
        }
    }

    /// The turn passes on only after a delivery, so no two threads deliver at once.
    void deliverInOrder(std::unique_lock<std::mutex>& lock) {
        while (const auto next = m_done.extract(m_delivered)) {
            attemptUnlocked(lock, next.mapped());
            ++m_delivered;
            m_progress.notify_all();
            if (hasRoom())
                m_roomMade.notify_one();
        }
    }

    /// After a failure nothing more is done, but turns still pass, so that no thread waits forever.
    void attemptUnlocked(std::unique_lock<std::mutex>& lock, const std::function<void()>& action) {
        if (m_failure)
            return;
        std::exception_ptr failure;
        lock.unlock();
        try {
            action();
        } catch (...) {
            failure = std::current_exception();
        }
        lock.lock();
        if (!m_failure)
            m_failure = failure;
    }

    const std::shared_ptr<const CompiledGrammar> m_grammar;
    const std::size_t m_jobs;
    const StopFlag* const m_stop;
    std::optional<Session> m_ownSession;
    std::vector<std::thread> m_workers;

    std::mutex m_mutex; ///< Guards all that follows.
    std::condition_variable m_taskAdded;
    std::condition_variable m_progress;
    std::condition_variable m_roomMade;
    std::deque<Task> m_waiting;
    std::map<std::size_t, Delivery> m_done;
    std::size_t m_taken = 0;
    std::atomic<std::size_t> m_delivered = 0; ///< May be read without the lock.
    std::exception_ptr m_failure;
    bool m_closed = false;
};

Batch::Batch(std::shared_ptr<const CompiledGrammar> grammar, std::size_t jobs, const StopFlag* stop)
    : m_implementation(std::make_unique<Implementation>(std::move(grammar), jobs, stop)) {}

Batch::~Batch() = default;

void Batch::add(Task task) {
    m_implementation->add(std::move(task));
}

void Batch::finish() {
    m_implementation->finish();
}

} // namespace gramwright
