#pragma once

#include "engine/text/limits.h"

#include <chrono>
#include <cstddef>

namespace gramwright {

/// Holds a run to its limits of time and memory, and notices the stop flag.
class Watchdog {
public:
    explicit Watchdog(const Limits& limits = {}, const StopFlag* stop = nullptr);

    const Limits& limits() const { return m_limits; }
    const StopFlag* stopFlag() const { return m_stop; }

    void restartClock() { m_start = Clock::now(); }
    double elapsedSeconds() const;

    /// Throws Stopped or LimitReached if the work must end.
    void check() const;

    /// Throws LimitReached, and charges nothing, if that is more than is left.
    void charge(std::size_t bytes);
    void release(std::size_t bytes) { m_bytes -= bytes; }
    std::size_t bytesLeft() const;

    /// Stops the clock for as long as it lives, as while a user looks at a result.
    class Pause {
    public:
        explicit Pause(Watchdog& watchdog) : m_watchdog(watchdog) {}
        ~Pause() { m_watchdog.m_start += Clock::now() - m_began; }
        Pause(const Pause&) = delete;
        Pause& operator=(const Pause&) = delete;

    private:
        Watchdog& m_watchdog;
        std::chrono::steady_clock::time_point m_began = Clock::now();
    };

    /// Stops the clock only while this thread does not run, as when a pager takes no more output.
    class Wait {
    public:
        explicit Wait(Watchdog& watchdog);
        ~Wait();
        Wait(const Wait&) = delete;
        Wait& operator=(const Wait&) = delete;

    private:
        Watchdog& m_watchdog;
        std::chrono::steady_clock::time_point m_start;
        std::chrono::nanoseconds m_workedBefore;
        std::chrono::steady_clock::time_point m_began = Clock::now();
    };

private:
    using Clock = std::chrono::steady_clock;

    Limits m_limits;
    const StopFlag* m_stop;
    Clock::time_point m_start = Clock::now();
    std::size_t m_bytes = 0;
};

/// Memory that one owner has charged to a watchdog, given back when the owner goes.
class MemoryAccount {
public:
    explicit MemoryAccount(Watchdog& watchdog) : m_watchdog(watchdog) {}
    ~MemoryAccount() { clear(); }
    MemoryAccount(const MemoryAccount&) = delete;
    MemoryAccount& operator=(const MemoryAccount&) = delete;

    void charge(std::size_t bytes) {
        m_watchdog.charge(bytes);
        m_bytes += bytes;
    }
    void release(std::size_t bytes) {
        m_watchdog.release(bytes);
        m_bytes -= bytes;
    }
    void clear() { release(m_bytes); }
    std::size_t bytesLeft() const { return m_watchdog.bytesLeft(); }

private:
    Watchdog& m_watchdog;
    std::size_t m_bytes = 0;
};

} // namespace gramwright
