#include "app/ide/model/shell_link.h"

#include "engine/text/unicode.h"

#include <fmt/format.h>

#include <utility>

namespace gramwright {
namespace {

/// A shell that has written more than this waits, so that it cannot flood the window.
constexpr std::size_t mostUnreadBytes = 4096;

} // namespace

void ShellLink::serve(const GrammarSource& source, const Hidden& hidden,
                      std::function<void()> notify) {
    m_notify = std::move(notify);
    Shell shell(source, hidden, *this, m_stop);
    m_shell = &shell; // Others use it only while there is a prompt, and so while it lives.
    shell.run();
}

ShellLink::News ShellLink::takeNews() {
    const std::scoped_lock lock(m_mutex);
    m_announced = false;
    m_changed.notify_one();
    return {std::exchange(m_news.text, {}), m_news.prompt, m_news.expected,
            std::exchange(m_news.filesToEdit, {})};
}

void ShellLink::send(std::string line) {
    const std::scoped_lock lock(m_mutex);
    m_lines.push_back(std::move(line));
    m_changed.notify_one();
}

std::vector<std::string> ShellLink::completions(std::string_view prefix) {
    const std::scoped_lock lock(m_mutex);
    return m_news.prompt ? m_shell->completions(prefix) : std::vector<std::string>();
}

void ShellLink::close() {
    const std::scoped_lock lock(m_mutex);
    m_closed = true;
    m_stop = true;
    m_changed.notify_one();
}

void ShellLink::announce() {
    if (!std::exchange(m_announced, true))
        m_notify();
}

void ShellLink::write(std::string_view text) {
    std::unique_lock lock(m_mutex);
    do { // A stop drops the rest of a long text.
        m_changed.wait(lock, [this] { return m_closed || m_news.text.size() < mostUnreadBytes; });
        std::size_t size = 0;
        while (size < std::min(text.size(), mostUnreadBytes))
            size += codePointAt(text, size).bytes;
        m_news.text += text.substr(0, size);
        text.remove_prefix(size);
        announce();
    } while (!text.empty() && !m_stop);
}

void ShellLink::report(std::span<const Diagnostic> diagnostics) {
    for (const Diagnostic& problem : diagnostics) {
        const Location& place = problem.location;
        if (place.line > 0)
            write(fmt::format("{}:{}:{}: ", std::filesystem::path(place.file).filename().string(),
                              place.line, place.column));
        write(fmt::format("{}: {}\n", problem.severity == Severity::Error ? "error" : "warning",
                          problem.message));
    }
}

bool ShellLink::edit(const std::filesystem::path& file) {
    const std::scoped_lock lock(m_mutex);
    m_news.filesToEdit.push_back(file);
    announce();
    return true;
}

std::optional<std::string> ShellLink::readLine(std::string_view prompt, Line kind) {
    std::unique_lock lock(m_mutex);
    m_news.prompt = prompt;
    m_news.expected = kind;
    announce();
    m_changed.wait(lock, [this] { return m_closed || !m_lines.empty(); });
    m_news.prompt.reset();
    if (m_closed)
        return std::nullopt;

    std::string line = std::move(m_lines.front());
    m_lines.pop_front();
    m_stop = false;
    m_news.text += fmt::format("{}{}\n", prompt, line);
    announce();
    return line;
}

} // namespace gramwright
