#include "app/cli/progress_bar.h"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>
#include <utility>

namespace gramwright {

void ProgressBar::show(std::size_t done, std::size_t failed) {
    if (!m_console.errIsTerminal)
        return;
    constexpr std::size_t width = 24;
    const std::string filled(width * done / std::max<std::size_t>(m_total, 1), '#');
    const std::string line =
        fmt::format("[{:.<{}}] {}/{}, {} failed", filled, width, done, m_total, failed);
    m_shownWidth = line.size();
    m_console.err << '\r' + line << std::flush;
}

void ProgressBar::erase() {
    if (m_shownWidth > 0)
        m_console.err << fmt::format("\r{:{}}\r", "", std::exchange(m_shownWidth, 0)) << std::flush;
}

} // namespace gramwright
