#pragma once

#include "engine/workbench/workbench.h"

#include <cstddef>
#include <functional>
#include <memory>

namespace gramwright {

/// Runs tasks on several threads, each with its own session, and delivers what they make in the
/// order that they were added. With one job there is no thread: add() runs the task itself.
class Batch {
public:
    /// A task's place in the order. Once its turn has come, it is the only one that may deliver,
    /// so a task with much to say can do so as it goes.
    class Turn {
    public:
        virtual bool hasCome() const = 0;
        virtual void wait() const = 0;

    protected:
        ~Turn() = default;
    };

    /// Called in its task's turn, on any of the threads.
    using Delivery = std::function<void()>;
    using Task = std::function<Delivery(Session&, const Turn&)>;

    Batch(std::shared_ptr<const CompiledGrammar> grammar, std::size_t jobs, const StopFlag* stop);
    ~Batch();

    /// Waits if too many tasks are undelivered, so that memory does not grow with a corpus.
    void add(Task task);

    /// Waits for every delivery. Throws what the first failed task or delivery threw.
    void finish();

private:
    class Implementation;
    std::unique_ptr<Implementation> m_implementation;
};

} // namespace gramwright
