#pragma once

#include "engine/workbench/shell.h"

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>

namespace gramwright {

/// The terminal of a shell that runs on another thread. Lines go one way and text the other.
class ShellLink : public Terminal {
public:
    struct News {
        std::string text;
        std::optional<std::string> prompt; ///< Empty while a command runs.
        Line expected = Line::Command;
        std::vector<std::filesystem::path> filesToEdit;
    };

    /// Runs a shell on the calling thread until it halts or close() is called. It calls `notify`
    /// when there is news, and not again until that has been taken.
    void serve(const GrammarSource& source, const Hidden& hidden, std::function<void()> notify);

    News takeNews();
    void send(std::string line);
    /// None while a command runs.
    std::vector<std::string> completions(std::string_view prefix);
    /// Ends the command that runs.
    void interrupt() { m_stop = true; }
    void close();

private:
    void write(std::string_view text) override;
    void report(std::span<const Diagnostic> diagnostics) override;
    bool edit(const std::filesystem::path& file) override;
    std::optional<std::string> readLine(std::string_view prompt, Line kind) override;
    void announce();

    std::mutex m_mutex;
    std::condition_variable m_changed;
    std::function<void()> m_notify;
    const Shell* m_shell = nullptr;
    std::deque<std::string> m_lines;
    News m_news;
    bool m_announced = false;
    bool m_closed = false;
    StopFlag m_stop = false;
};

} // namespace gramwright
