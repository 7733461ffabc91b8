#include "app/cli/shell_command.h"

#include "app/cli/diagnostic_report.h"
#include "app/cli/line_editor.h"
#include "engine/workbench/shell.h"

#include <istream>
#include <ostream>

namespace gramwright {

namespace {

/// Lines come from the command line if it has any, else from a line editor or a pipe. Those that
/// nobody typed are echoed after their prompt, so that the output reads as a conversation.
class ConsoleTerminal : public Terminal {
public:
    ConsoleTerminal(Console& console, std::span<const std::string> lines,
                    LineEditor::Completer completer)
        : m_console(console), m_lines(lines) {
        if (console.inIsTerminal && lines.empty())
            m_editor.emplace(std::move(completer));
    }

    void write(std::string_view text) override { m_console.out << text << std::flush; }

    void report(std::span<const Diagnostic> diagnostics) override {
        for (const Diagnostic& diagnostic : diagnostics)
            m_console.err << diagnosticText(diagnostic);
    }

    std::optional<std::string> readLine(std::string_view prompt, Line kind) override {
        if (m_editor)
            return m_editor->read(prompt, kind == Line::Command);
        std::string line;
        if (m_next < m_lines.size())
            line = m_lines[m_next++];
        else if (!m_lines.empty() || !std::getline(m_console.in, line))
            return std::nullopt;
        m_console.out << prompt << line << '\n';
        return line;
    }

    bool isInteractive() const { return m_editor.has_value(); }

private:
    Console& m_console;
    std::span<const std::string> m_lines;
    std::size_t m_next = 0;
    std::optional<LineEditor> m_editor;
};

} // namespace

void ShellCommand::declareOwn(Options& options) {
    options.addText({"-i,--input", "LINE",
                     "A line to type; may be repeated. Without it, standard input is read"},
                    [this](const std::string& line) { m_lines.push_back(line); });
}

ExitStatus ShellCommand::runOn(const Project& project, Console& console) {
    if (wantsJson())
        throw UsageError("'shell' talks to people and has no --json; the other commands have");
    std::optional<Shell> shell;
    ConsoleTerminal terminal(
        console, m_lines, [&shell](std::string_view prefix) { return shell->completions(prefix); });
    if (terminal.isInteractive())
        terminal.write("Gramwright " GRAMWRIGHT_VERSION
                       ". 'help.' lists the commands, Tab completes a name, and Ctrl-D leaves.\n");
    shell.emplace(project.grammarSource(), project.hidden, terminal, console.interrupted);
    return shell->run() ? ExitStatus::Success : ExitStatus::Error;
}

} // namespace gramwright
