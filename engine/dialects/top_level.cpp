#include "engine/dialects/top_level.h"

#include "engine/grammar/compiler.h"
#include "engine/print/term_text.h"
#include "engine/prolog/clauses.h"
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

TopLevel::TopLevel(const CompiledGrammar& compiled, Terminal& terminal, ShellState& state,
                   StopFlag& stop)
    : m_compiled(compiled),
      m_state(state),
      m_stop(stop),
      m_run(compiled.grammar, compiled.limits, &stop),
      m_dialogue(m_run, terminal, state, stop) {
    state.subsumption = state.subsumption || compiled.grammar.checksSubsumption;
    state.hidden.add(compiled.hidden);
    m_dialectCommands = compiled.defineCommands(*this);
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
    const auto [statement, names] = m_dialectCommands->readQuery(m_run, text);
    FormArena forms;
    Lowering lowering(forms, m_run.watchdog);
    ClauseForm clause{.body = lowerPrologGoal(lowering, m_run.program, lowering.open(statement))};
    clause.variableCount = lowering.variableCount();

    const Store::Trial trial(machine().store());
    std::vector<Cell> arguments;
    std::vector<NamedValue> variables;
    for (std::uint32_t number = 0; number < names.size(); ++number) {
        clause.arguments.push_back(Form::variable(number));
        arguments.push_back(machine().store().newVariable());
        if (const std::string_view name = m_run.program.symbols().name(names[number]);
            !name.starts_with('_'))
            variables.push_back({std::string(name), arguments.back()});
    }
    const ScopedValue running(m_variables, variables);

    const Routine routine(clause, m_run.program.types());
    Query query(machine(), routine.procedure(), arguments);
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
    std::ranges::for_each(m_dialectCommands->furtherNames(), offer);
    return {found.begin(), found.end()};
}

} // namespace gramwright
