#pragma once

#include "engine/print/indented.h"
#include "engine/runtime/run.h"
#include "engine/text/terminal.h"
#include "engine/values/request.h"
#include "engine/values/step.h"

#include <filesystem>

namespace gramwright {

/// What a user has set at the top level. It outlives a recompilation.
struct ShellState {
    std::vector<std::filesystem::path> files;
    GrammarParts parts;
    /// Those of the files whose predicates take the place of what earlier ones defined.
    std::set<std::filesystem::path> replacingFiles;
    std::filesystem::path currentFile; ///< The one that a command last named.
    Hidden hidden;
    DebugSettings debugging;
    bool subsumption = false;
    bool isInterpreting = false; ///< Ask about each edge before it is added.
    std::optional<std::string> unreadLine;
};

/// Talks to the user, and keeps what the grammar prints in order with what is said.
class Dialogue {
public:
    Dialogue(Run& run, Terminal& terminal, ShellState& state, StopFlag& stop);
    Dialogue(const Dialogue&) = delete;
    Dialogue& operator=(const Dialogue&) = delete;

    /// The text starts on a new line, and is given a line end if it has none.
    void say(std::string_view text);
    void show(const Structure& structure);
    /// A sentence with the numbers of its gaps, as `0 kim 1 sleeps 2`.
    void showWithGaps(std::span<const std::string> words);
    void report(std::span<const Diagnostic> diagnostics);
    bool edit(const std::filesystem::path& file) { return m_terminal.edit(file); }
    /// Passes on the run's warnings.
    void flush();

    /// The clock stands still while these wait. A stop during the wait for a reply is thrown.
    std::optional<std::string> ask(std::string_view prompt,
                                   Terminal::Line kind = Terminal::Line::Reply);
    /// The reply without spaces and full stop. Nothing once the user has gone.
    std::optional<std::string> askForWord(std::string_view prompt);
    /// A reply that is neither yes nor no counts as no, and is kept as the next command.
    bool confirm(std::string_view prompt);
    bool wantsAnother() { return confirm("ANOTHER? (y/n) "); }

    /// A term's text, over as many lines as it takes. Nothing once the user has gone.
    std::optional<std::string> readTerm(std::string_view prompt, Terminal::Line kind);

private:
    void write(std::string_view text);
    void endLine();

    Run& m_run;
    Terminal& m_terminal;
    ShellState& m_state;
    StopFlag& m_stop;
    bool m_isInLine = false;
};

} // namespace gramwright
