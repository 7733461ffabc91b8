#pragma once

#include "engine/dialects/request.h"
#include "engine/machine/watchdog.h"

#include <limits>

namespace gramwright {

/// Counts results, and passes them on for as long as more are wanted.
class ResultSink {
public:
    ResultSink(const Request& request, const ResultHandler& handler, Watchdog& watchdog)
        : m_most(request.max.value_or(std::numeric_limits<std::uint64_t>::max())),
          m_handler(handler),
          m_watchdog(watchdog) {}

    std::uint64_t count() const { return m_count; }
    /// The time that went on making and printing results, as against finding them.
    double secondsMaking() const { return m_secondsMaking; }
    bool wantsMore() const { return m_count < m_most; }

    /// The result is made only if there is a handler to take it.
    template <typename Make>
    void add(Make make) {
        ++m_count;
        if (!m_handler)
            return;
        // Making and printing results count towards the time limit. Waiting for a reader does not.
        const double start = m_watchdog.elapsedSeconds();
        const Result result = make();
        if (const Watchdog::Wait wait(m_watchdog); !m_handler(result))
            m_most = m_count;
        m_secondsMaking += m_watchdog.elapsedSeconds() - start;
    }

private:
    std::uint64_t m_count = 0;
    std::uint64_t m_most;
    double m_secondsMaking = 0;
    const ResultHandler& m_handler;
    Watchdog& m_watchdog;
};

} // namespace gramwright
