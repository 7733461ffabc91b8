#include "engine/machine/watchdog.h"

#include <algorithm>
#include <ctime>

namespace gramwright {

namespace {

/// The processor time of this thread. It stands still where the system cannot tell.
std::chrono::nanoseconds timeWorked() {
    timespec time{};
#ifdef CLOCK_THREAD_CPUTIME_ID
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
#endif
    return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

} // namespace

Watchdog::Wait::Wait(Watchdog& watchdog)
    : m_watchdog(watchdog), m_start(watchdog.m_start), m_workedBefore(timeWorked()) {}

Watchdog::Wait::~Wait() {
    const Clock::duration passed = Clock::now() - m_began;
    const auto worked = std::chrono::duration_cast<Clock::duration>(timeWorked() - m_workedBefore);
    // A pause within the wait has moved the start already, and must not count twice.
    m_watchdog.m_start = std::max(m_watchdog.m_start, m_start + passed - std::min(worked, passed));
}

Watchdog::Watchdog(const Limits& limits, const StopFlag* stop) : m_limits(limits), m_stop(stop) {}

double Watchdog::elapsedSeconds() const {
    return std::chrono::duration<double>(Clock::now() - m_start).count();
}

void Watchdog::check() const {
    if (m_stop != nullptr && m_stop->load(std::memory_order_relaxed))
        throw Stopped();
    if (m_limits.seconds > 0 && elapsedSeconds() > m_limits.seconds)
        throw m_limits.timeReached();
}

std::size_t Watchdog::bytesLeft() const {
    constexpr std::size_t megabyte = std::size_t{1} << 20U;
    constexpr std::size_t mostAddressable = 15'000; // An Address has 31 bits for cells of 8 bytes.
    return std::min(m_limits.memoryMegabytes, mostAddressable) * megabyte - m_bytes;
}

void Watchdog::charge(std::size_t bytes) {
    if (bytes > bytesLeft())
        throw m_limits.memoryReached();
    m_bytes += bytes;
}

} // namespace gramwright
