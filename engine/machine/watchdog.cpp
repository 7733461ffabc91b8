#include "engine/machine/watchdog.h"

#include <fmt/format.h>

namespace gramwright {

Watchdog::Watchdog(const Limits& limits, const StopFlag* stop) : m_limits(limits), m_stop(stop) {}

double Watchdog::elapsedSeconds() const {
    return std::chrono::duration<double>(Clock::now() - m_start).count();
}

void Watchdog::check() const {
    if (m_stop != nullptr && m_stop->load(std::memory_order_relaxed))
        throw Stopped();
    if (m_limits.seconds > 0 && elapsedSeconds() > m_limits.seconds)
        throw LimitReached(fmt::format("the time limit of {} s was reached", m_limits.seconds));
}

std::size_t Watchdog::bytesLeft() const {
    constexpr std::size_t megabyte = std::size_t{1} << 20U;
    constexpr std::size_t mostAddressable = 15'000; // An Address has 31 bits for cells of 8 bytes.
    return std::min(m_limits.memoryMegabytes, mostAddressable) * megabyte - m_bytes;
}

void Watchdog::charge(std::size_t bytes) {
    if (bytes > bytesLeft())
        throw LimitReached(
            fmt::format("the memory limit of {} MB was reached", m_limits.memoryMegabytes));
    m_bytes += bytes;
}

} // namespace gramwright
