#pragma once

#include "app/cli/console.h"

#include <cstddef>
#include <string>

namespace gramwright {

/// One line of standard error that is redrawn in place. It draws nothing unless that is a terminal.
class ProgressBar {
public:
    ProgressBar(Console& console, std::size_t total) : m_console(console), m_total(total) {}
    ~ProgressBar() { erase(); }
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;

    void show(std::size_t done, std::size_t failed);

    /// Makes way for other output, until the next show().
    void erase();

private:
    Console& m_console;
    std::size_t m_total;
    std::size_t m_shownWidth = 0;
};

} // namespace gramwright
