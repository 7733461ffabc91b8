#include "engine/shell/top_level.h"

#include "engine/print/term_text.h"
#include "engine/prolog/conversion.h"
#include "engine/prolog/terms.h"
#include "engine/text/scoped_value.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>

namespace gramwright {

namespace {

/// Thrown to end the conversation, through any queries and breaks that are under way.
struct Leave {
    TopLevel::Ending ending;
};

} // namespace

CommandSet::CommandSet(TopLevel& host)
    : topLevel(host), run(host.run()), machine(host.machine()), dialogue(host.dialogue()) {}

TopLevel::TopLevel(const CompiledGrammar& compiled, CommandSetMaker makeCommands,
                   Terminal& terminal, ShellState& state, StopFlag& stop)
    : m_state(state),
      m_stop(stop),
      m_run(compiled, &stop),
      m_dialogue(m_run, terminal, state, stop) {
    state.subsumption = state.subsumption || m_run.grammar.checksSubsumption;
    state.hidden.add(m_run.frontEnd.annotations.hidden);
    m_dialectCommands = makeCommands(*this);
    defineBasics();
    defineReading();
}

void TopLevel::recompile() {
    throw Leave{Ending::Recompile};
}

TopLevel::Ending TopLevel::converse() {
    try {
        takeQueries();
    } catch (const Leave& leave) {
        m_dialogue.flush();
        return leave.ending;
    }
    return Ending::Halt;
}

void TopLevel::takeBreak() {
    constexpr int deepest = 16;
    if (m_breakLevel == deepest)
        throw BadInput("there are too many breaks inside one another");
    const ScopedValue level(m_breakLevel, m_breakLevel + 1);
    m_dialogue.say("Break. 'continue.' goes back.");
    try {
        takeQueries();
    } catch (const EndOfBreak&) {
    }
    m_run.watchdog.restartClock();
}

void TopLevel::takeQueries() {
    const std::string prompt = isInBreak() ? fmt::format("[{}] | ?- ", m_breakLevel) : "| ?- ";
    while (const std::optional<std::string> text =
               m_dialectCommands->takesLines()
                   ? m_dialogue.ask(prompt, Terminal::Line::Command)
                   : m_dialogue.readTerm(prompt, Terminal::Line::Command))
        answer(*text);
}

void TopLevel::answer(const std::string& text) {
    m_stop = false;
    m_run.watchdog.restartClock();
    try {
        try {
            m_dialogue.say(solve(text) ? "yes" : "no");
        } catch (const Ball& ball) {
            m_dialogue.say("error: " + m_run.explainWithPlace(ball));
        }
    } catch (const Aborted&) {
        m_dialogue.say("aborted");
    } catch (const Stopped&) {
        m_dialogue.say("stopped");
    } catch (const std::runtime_error& fault) { // A bad input, a file or a limit.
        m_dialogue.say(fmt::format("error: {}", fault.what()));
    }
    m_stop = false;
    if (m_wantsRecompiling)
        recompile();
}

bool TopLevel::solve(const std::string& text) {
    if (const std::optional<bool> outcome = m_dialectCommands->solve(text))
        return *outcome;
    const TypedGoal goal = m_dialectCommands->readQuery(text);
    const Store::Trial trial(machine().store());
    const std::vector<NamedValue> variables = goal.arguments(machine().store());
    const ScopedValue running(m_variables, variables);
    const Routine routine = m_run.compile(goal.clause);
    Query query(machine(), routine.procedure(), valuesOf(variables));
    const std::uint32_t choices = machine().choiceCount();
    while (query.next()) {
        std::vector<NamedValue> bound;
        std::ranges::copy_if(variables, std::back_inserter(bound), [&](const NamedValue& variable) {
            return !machine().store().deref(variable.value).cell.is(Tag::Variable) ||
                   nameOf(variable.value) != variable.name;
        });
        if (bound.empty())
            return true;
        m_dialogue.show(snapshot(machine(), bound));
        if (machine().choiceCount() == choices || !m_dialogue.wantsAnother())
            return true;
    }
    return false;
}

ChartParse& TopLevel::parse(std::vector<std::string> words, ChartSupervisor* supervisor,
                            RootReader root) {
    if (m_isParsing)
        throw BadInput("a parse is under way; type 'continue.' to go back to it");
    const ScopedValue parsing(m_isParsing, true);
    if (!root)
        root = [](Run&, const Request&) { return std::nullopt; };
    m_parse.emplace(m_run, Request{.subsumption = m_state.subsumption, .activeEdges = true},
                    std::move(words), std::move(root));
    m_parse->supervise(supervisor);
    m_parse->fill();
    return *m_parse;
}

ChartParse& TopLevel::lastParse() {
    if (!m_parse)
        throw BadInput("there is no chart yet; parse something with rec");
    return *m_parse;
}

std::pair<std::uint32_t, std::uint32_t> TopLevel::gapArguments(std::string_view adviceIfEmpty) {
    const std::uint32_t last = lastParse().chart().wordCount();
    const std::int64_t from = integerOf(machine(), machine().argument(0));
    const std::int64_t to = integerOf(machine(), machine().argument(1));
    if (std::min(from, to) < 0 || std::max(from, to) > last)
        throw BadInput(fmt::format("the gaps between these words are numbered from 0 to {}", last));
    if (from >= to)
        throw BadInput(fmt::format("the first gap must come before the second{}", adviceIfEmpty));
    return {static_cast<std::uint32_t>(from), static_cast<std::uint32_t>(to)};
}

Lexicon& TopLevel::lexiconToChange() {
    if (m_isParsing)
        throw BadInput("the lexicon cannot change while a parse is under way");
    m_parse.reset();
    if (!m_changedLexicon)
        m_run.lexicon = &m_changedLexicon.emplace(*m_run.lexicon);
    return *m_changedLexicon;
}

std::string TopLevel::nameOf(Cell variable) const {
    const Store& store = m_run.machine.store();
    const auto found =
        std::ranges::find(m_variables, store.deref(variable).handle(),
                          [&](const NamedValue& each) { return store.deref(each.value).handle(); });
    return found == m_variables.end() ? "" : found->name;
}

std::filesystem::path TopLevel::fileNamed(Cell name, const std::string& ending) {
    const std::string text = atomicText(machine(), name);
    for (std::filesystem::path file : {text + ending, text}) {
        if (std::error_code ignored; std::filesystem::is_regular_file(file, ignored))
            return file;
        // A window has no working folder that its user knows of.
        std::filesystem::path beside =
            m_state.files.empty() ? file : m_state.files.front().parent_path() / file;
        if (std::error_code ignored; std::filesystem::is_regular_file(beside, ignored))
            return beside;
    }
    throw BadInput(fmt::format("there is no file '{0}' or '{0}{1}'", text, ending));
}

void TopLevel::define(const Command& command, Native native) {
    m_commands.push_back(command);
    const Functor functor{m_run.program.symbols().intern(command.name), command.arity};
    const ProcedureId id = m_run.program.procedureId(Space::Prolog, functor);
    if (m_run.program.procedure(id).space == Space::Prolog && m_run.program.procedure(id).isDefined)
        return;
    m_run.program.edit(id) = {.functor = functor, .isDefined = true, .native = std::move(native)};
}

void TopLevel::defineAction(const Command& command, std::function<void()> action) {
    define(command, [action = std::move(action)](Machine&) {
        action();
        return true;
    });
}

void TopLevel::defineSwitch(bool& setting, std::string_view what, const Command& on,
                            const Command& off) {
    for (const bool value : {true, false}) {
        defineAction(value ? on : off, [this, &setting, what, value] {
            setting = value;
            m_dialogue.say(fmt::format("{} is {}.", what, value ? "on" : "off"));
        });
    }
}

void TopLevel::defineBasics() {
    defineAction({"help", 0}, [this] { showHelp(); });
    defineAction({"halt", 0, "halt", "leave"}, [] { throw Leave{Ending::Halt}; });
    defineAction({"halt", 1}, [] { throw Leave{Ending::Halt}; });
    defineAction({"abort", 0}, [] { throw Aborted(); });
    defineAction({"break", 0}, [this] { takeBreak(); });
    for (const auto* name : {"continue", "end_of_file"}) {
        defineAction({name, 0}, [this] {
            if (!isInBreak())
                throw BadInput("there is no break to end; 'halt.' leaves");
            throw EndOfBreak();
        });
    }
}

void TopLevel::defineReading() {
    define({"read", 1}, [this](Machine& m) {
        const std::optional<std::string> text = m_dialogue.readTerm("|: ", Terminal::Line::Reply);
        return m.unifyArgument(0, text ? m.store().heap().thaw(frozenOf(m_run.read(*text).first))
                                       : atom(m, "end_of_file"));
    });
    const auto nextLetter = [this]() -> std::string {
        if (m_unreadText.empty()) {
            const std::optional<std::string> line = m_dialogue.ask("|: ");
            if (!line)
                return {};
            m_unreadText = *line + '\n';
        }
        std::string letter = m_unreadText.substr(0, codePointAt(m_unreadText, 0).bytes);
        m_unreadText.erase(0, letter.size());
        return letter;
    };
    define({"get_char", 1}, [nextLetter](Machine& m) {
        const std::string letter = nextLetter();
        return m.unifyArgument(0, atom(m, letter.empty() ? "end_of_file" : letter));
    });
    define({"peek_char", 1}, [this, nextLetter](Machine& m) {
        const std::string letter = nextLetter();
        m_unreadText.insert(0, letter);
        return m.unifyArgument(0, atom(m, letter.empty() ? "end_of_file" : letter));
    });
    for (const std::string_view name : {"get_code", "get0", "get"}) {
        define({name, 1}, [nextLetter, skipsLayout = name == "get"](Machine& m) {
            std::string letter = nextLetter();
            while (skipsLayout && !letter.empty() && isLayout(codePointAt(letter, 0).value))
                letter = nextLetter();
            return m.unifyArgument(
                0, Cell::integer(letter.empty() ? -1 : std::int64_t{codePointAt(letter, 0).value}));
        });
    }
}

void TopLevel::showHelp() {
    for (const Command& command : m_commands) {
        if (!command.usage.empty())
            m_dialogue.say(fmt::format("  {:<31} {}", command.usage, command.summary));
    }
    m_dialogue.say("Any Prolog goal works too. The full stop is optional.");
}

std::vector<std::string> TopLevel::completions(std::string_view prefix) const {
    std::set<std::string> found;
    const auto offer = [&](std::string_view name) {
        if (name.starts_with(prefix) && !name.empty() &&
            isNameCharacter(codePointAt(name, 0).value) && quotedIfNeeded(name) == name)
            found.emplace(name);
    };
    const Program& program = m_run.program;
    for (TypeId id = 0; id < program.signature().typeCount(); ++id)
        offer(program.symbols().name(program.signature().type(id).name));
    for (FeatureId id = 0; id < program.signature().featureCount(); ++id)
        offer(program.symbols().name(program.signature().feature(id).name));
    for (ProcedureId id = 0; id < program.procedureCount(); ++id) {
        if (program.procedure(id).isDefined)
            offer(program.symbols().name(program.procedure(id).functor.name));
    }
    std::ranges::for_each(m_run.lexicon->words(), offer);
    std::ranges::for_each(m_dialectCommands->furtherNames(), offer);
    return {found.begin(), found.end()};
}

} // namespace gramwright
