#pragma once

#include "engine/machine/snapshot.h"
#include "engine/runtime/chart_parse.h"
#include "engine/runtime/compiled_grammar.h"
#include "engine/runtime/run.h"
#include "engine/shell/dialogue.h"

namespace gramwright {

class TopLevel;

/// Owns whatever a dialect's commands keep from one to the next.
class CommandSet {
public:
    explicit CommandSet(TopLevel& host);
    virtual ~CommandSet() = default;

    /// Names worth completing that are neither in the program nor in the lexicon, such as macros.
    virtual std::vector<std::string_view> furtherNames() const = 0;
    /// Whether a command is one line, and not a term that may take several.
    virtual bool takesLines() const { return false; }
    /// Carries out a command that is not Prolog, and says whether it succeeded. Returns nothing to
    /// leave it to Prolog.
    virtual std::optional<bool> solve(const std::string& /*text*/) { return std::nullopt; }
    /// Reads what is left to Prolog.
    virtual TypedGoal readQuery(std::string_view text) { return prologGoal(run, run.read(text)); }

    TopLevel& topLevel;
    Run& run;
    Machine& machine;
    Dialogue& dialogue;
};

using CommandSetMaker = std::unique_ptr<CommandSet> (*)(TopLevel&);

/// A Prolog top level. A dialect's commands are predicates in it, so they mix with any other goal.
class TopLevel {
public:
    enum class Ending : std::uint8_t { Halt, Recompile };

    /// Thrown to give up the query that is running.
    struct Aborted {};

    struct Command {
        std::string_view name;
        std::uint32_t arity = 0;
        /// For `help`, which leaves out a command that has no usage.
        std::string_view usage;
        std::string_view summary;
    };

    TopLevel(const CompiledGrammar& compiled, CommandSetMaker makeCommands, Terminal& terminal,
             ShellState& state, StopFlag& stop);

    Ending converse();
    /// A conversation within a query, which goes on when the user ends it.
    void takeBreak();

    std::vector<std::string> completions(std::string_view prefix) const;

    // For commands.

    /// A predicate that the grammar defines for itself stays as it is.
    void define(const Command& command, Native native);
    /// For `help`: a predicate that the program has already.
    void list(const Command& command) { m_commands.push_back(command); }
    /// A command that always succeeds.
    void defineAction(const Command& command, std::function<void()> action);

    /// Two commands that turn a setting of the state on and off, and say so.
    void defineSwitch(bool& setting, std::string_view what, const Command& on, const Command& off);
    /// The command is a function of the dialect's set, which this top level owns.
    template <typename Set>
    void define(const Command& command, Set& set, std::type_identity_t<bool (*)(Set&)> function) {
        define(command, [&set, function](Machine&) { return function(set); });
    }

    /// Puts a new chart in the place of the last, and fills it. The supervisor may be null.
    ChartParse& parse(std::vector<std::string> words, ChartSupervisor* supervisor,
                      RootReader root = {});
    /// Throws BadInput if there has been none.
    ChartParse& lastParse();
    /// The gaps of the last parse that a command's first two arguments name. Throws BadInput.
    std::pair<std::uint32_t, std::uint32_t> gapArguments(std::string_view adviceIfEmpty = {});
    /// This top level's own copy. The last chart, which points into it, is forgotten.
    Lexicon& lexiconToChange();

    Run& run() { return m_run; }
    Machine& machine() { return m_run.machine; }
    Dialogue& dialogue() { return m_dialogue; }
    ShellState& state() { return m_state; }
    StopFlag& stopFlag() { return m_stop; }
    bool isInBreak() const { return m_breakLevel > 0; }

    /// The name that the running query has for a variable, or "".
    std::string nameOf(Cell variable) const;
    /// The file that an atom names, with or without its ending. Throws BadInput if there is none.
    std::filesystem::path fileNamed(Cell name, const std::string& ending = ".pl");
    /// Gives up the running query, and compiles the files of the state.
    [[noreturn]] static void recompile();
    /// The same once the running query has ended, so that one query can add several files.
    void recompileLater() { m_wantsRecompiling = true; }

private:
    struct EndOfBreak {};

    void takeQueries();
    void answer(const std::string& text);
    bool solve(const std::string& text);
    void defineBasics();
    void defineReading();
    void showHelp();

    ShellState& m_state;
    StopFlag& m_stop;
    Run m_run;
    Dialogue m_dialogue;
    std::optional<Lexicon> m_changedLexicon;
    std::optional<ChartParse> m_parse;
    bool m_isParsing = false;
    std::vector<Command> m_commands;
    std::vector<NamedValue> m_variables;
    std::string m_unreadText; ///< The rest of the line that get_char/1 is in.
    int m_breakLevel = 0;
    bool m_wantsRecompiling = false;
    std::unique_ptr<CommandSet> m_dialectCommands;
};

/// The words of a command's argument: a list of them, or a whole sentence in quotes of either
/// kind. Throws BadInput, also if the lexicon lacks one.
std::vector<std::string> wordsIn(Run& run, Cell sentence);

} // namespace gramwright
