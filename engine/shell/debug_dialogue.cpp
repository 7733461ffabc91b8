#include "engine/shell/debug_dialogue.h"

#include "engine/prolog/terms.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright {

namespace {

struct Response {
    char letter = 0;
    std::string_view meaning;
    std::optional<Move> move;
};

constexpr auto responses = std::to_array<Response>({
    {'c', "advance to the next port; so does an empty line", Move::Creep},
    {'s', "advance to the next exit or fail of this step", Move::Skip},
    {'o', "advance to the next exit or fail of the step around it", Move::StepOut},
    {'n', "advance to another line", Move::NextLine},
    {'l', "advance to the next breakpoint", Move::Leap},
    {'b', "go back one port", Move::Back},
    {'k', "go back to the last breakpoint", Move::LeapBack},
    {'f', "make this step fail", Move::Fail},
    {'r', "retry this step", Move::Retry},
    {'+', "set a breakpoint at this line"},
    {'-', "clear it"},
    {'d', "display the current structure, and any clash"},
    {'v', "display the variables"},
    {'g', "display the steps around this one"},
    {'@', "call the Prolog goal that follows"},
    {'i', "turn the mini-interpreter on or off"},
    {'a', "abort"},
    {'h', "list these responses; so does ?"},
});

bool isOffered(const Response& response, const StepState& state) {
    if (response.move == Move::Skip)
        return state.event.port == Port::Call || state.event.port == Port::Redo;
    if (response.letter == '+' || response.letter == '-')
        return state.event.location.line > 0;
    return response.move != Move::Fail || state.canFail;
}

std::string placeOf(const Location& location) {
    return fmt::format("{}:{}", std::filesystem::path(location.file).filename().string(),
                       location.line);
}

std::string portLine(const StepEvent& event) {
    std::string port(nameOf(event.port));
    port[0] = static_cast<char>(port[0] - 'a' + 'A');
    std::string place = event.location.line > 0 ? placeOf(event.location) : "";
    if (!event.uses.empty())
        place += ", used at " + placeOf(event.uses.back());
    return fmt::format("{}{}: {}?", place.empty() ? "" : '[' + place + "] ", port, event.text);
}

} // namespace

DebugDialogue::DebugDialogue(TopLevel& topLevel)
    : m_topLevel(topLevel),
      m_dialogue(topLevel.dialogue()),
      m_settings(topLevel.state().debugging) {
    defineSwitch(
        {"dleash", 1, "dleash(+Kind), dleash(-Kind)", "stop at steps of a kind, or only show them"},
        m_settings.unleashed, false);
    defineSwitch({"dskip", 1, "dskip(+Kind), dskip(-Kind)", "skip steps of a kind, or not"},
                 m_settings.autoSkipped, true);
    const auto breakAt = [this] {
        Machine& machine = m_topLevel.machine();
        const bool namesFile = machine.currentProcedure().functor.arity == 2;
        if (!namesFile && m_topLevel.state().files.empty())
            throw BadInput("there is no grammar to set a breakpoint in");
        const std::filesystem::path file =
            namesFile ? m_topLevel.fileNamed(machine.argument(0)) : m_topLevel.state().files[0];
        setBreakpoint(file.string(),
                      static_cast<int>(integerOf(machine, machine.argument(namesFile ? 1 : 0))),
                      true);
    };
    topLevel.defineAction({"dbreak", 2, "dbreak(File, Line), dbreak(Line)", "set a breakpoint"},
                          breakAt);
    topLevel.defineAction({"dbreak", 1}, breakAt);
    topLevel.defineAction({"dclear_bps", 0, "dclear_bps", "clear all breakpoints"},
                          [this] { m_settings.breakpoints.clear(); });
}

void DebugDialogue::defineSwitch(const TopLevel::Command& command, std::set<StepKind>& kinds,
                                 bool plusInserts) {
    m_topLevel.defineAction(command, [this, &kinds, plusInserts] {
        Machine& machine = m_topLevel.machine();
        const Cell argument = machine.value(0).cell;
        const bool isPlus = machine.store().isCompound(argument, "+"_sym, 1);
        const std::string name = isPlus || machine.store().isCompound(argument, "-"_sym, 1)
                                     ? atomicText(machine, machine.store().argument(argument, 0))
                                     : "";
        if (name != "all" && !stepKindNamed(name))
            throw BadInput(fmt::format("give + or -, and then one of: all, {}",
                                       fmt::join(stepKindNames, ", ")));
        for (const std::string_view each : stepKindNames) {
            if (name != "all" && name != each)
                continue;
            if (isPlus == plusInserts)
                kinds.insert(*stepKindNamed(each));
            else
                kinds.erase(*stepKindNamed(each));
        }
    });
}

void DebugDialogue::setBreakpoint(const std::string& file, int line, bool isSet) {
    std::erase_if(m_settings.breakpoints, [&](const Breakpoint& each) {
        std::error_code ignored;
        return each.line == line && std::filesystem::equivalent(each.file, file, ignored);
    });
    if (isSet)
        m_settings.breakpoints.push_back({.file = file, .line = line, .hitsEveryStep = true});
    m_dialogue.say(fmt::format("{} breakpoint at {}.", isSet ? "There is a" : "There is no",
                               placeOf({file, line})));
}

bool DebugDialogue::debug(const Request& request) {
    const Watchdog::Pause pause(m_topLevel.run().watchdog);
    Debugger debugger(m_topLevel.run(), request, &m_topLevel.stopFlag());
    // Unleashed ports are still shown here, so the debugger must stop at them all.
    debugger.configure({.breakpoints = m_settings.breakpoints});
    std::size_t resultsShown = 0;
    std::size_t printed = 0;
    for (Move move = Move::Creep;; debugger.move(move)) {
        const std::optional<StepState> state = debugger.state();
        const std::optional<Answer> answer = debugger.answer();
        const std::string& output = state ? state->output : answer->output;
        if (output.size() > printed)
            m_dialogue.say(output.substr(printed));
        printed = output.size();
        if (showResults(debugger, request.command, resultsShown))
            return true;
        if (!state) {
            if (answer->failure)
                throw BadInput(answer->failure->message);
            return false;
        }

        const StepEvent& event = state->event;
        const bool isEntering = event.port == Port::Call || event.port == Port::Redo;
        const bool isAsked = m_topLevel.stopFlag().exchange(false) ||
                             (move >= Move::Back && event.kind != StepKind::Edge);
        if (event.kind == StepKind::Edge && move != Move::Back && move != Move::LeapBack) {
            move = superviseEdge(debugger, *state);
        } else if (!isAsked && m_settings.autoSkipped.contains(event.kind)) {
            m_dialogue.say(portLine(event) + (isEntering ? " <auto-skip>" : " <auto-skipped>"));
            move = Move::Skip;
        } else if (!isAsked && m_settings.unleashed.contains(event.kind)) {
            m_dialogue.say(portLine(event));
            move = Move::Creep;
        } else {
            move = ask(debugger, *state);
        }
    }
}

/// Returns whether the user wants no more.
bool DebugDialogue::showResults(Debugger& debugger, Command command, std::size_t& shown) {
    const std::vector<Result> results = debugger.results();
    for (shown = std::min(shown, results.size()); shown < results.size();) {
        const Result& result = results[shown++];
        m_dialogue.say(command == Command::Generate ? "\nSTRING:"
                       : command == Command::Parse  ? "\nCATEGORY:"
                                                    : "");
        if (command == Command::Generate)
            m_dialogue.say(fmt::format("{}", fmt::join(result.words, " ")));
        else
            m_dialogue.show(result.structure);
        if (!m_dialogue.wantsAnother())
            return true;
    }
    return false;
}

Move DebugDialogue::superviseEdge(Debugger& debugger, const StepState& state) {
    if (state.event.port == Port::Exit && state.edge &&
        debugger.portOf(*state.edge) == state.event.number - 1) {
        const std::optional<Tree> tree = debugger.tree(*state.edge);
        if (const std::optional<Failure> failure = debugger.takeFailure())
            throw BadInput(failure->message);
        const Tree::Node& top = tree.value().nodes.at(0);
        const std::string_view maker = top.kind == Tree::Kind::Word ? "lexicon" : "empty";
        m_dialogue.say(fmt::format("Edge added: Number:{}, Left:{}, Right:{}, Rule:{}", *state.edge,
                                   top.from, top.to,
                                   top.kind == Tree::Kind::Phrase ? top.name : maker));
    }
    if (state.event.port != Port::Call || !m_topLevel.state().isInterpreting)
        return Move::Creep;
    m_dialogue.show(state.structure);
    while (true) {
        const std::optional<std::string> reply =
            m_dialogue.askForWord(portLine(state.event) + " Action(add,noadd,abort)? ");
        if (!reply || reply == "abort")
            throw TopLevel::Aborted();
        if (reply->empty() || reply == "add" || reply == "noadd")
            return reply == "noadd" ? Move::Fail : Move::Creep;
    }
}

Move DebugDialogue::ask(Debugger& debugger, const StepState& state) {
    while (true) {
        const std::optional<std::string> line = m_dialogue.ask(portLine(state.event) + ' ');
        if (!line)
            throw TopLevel::Aborted();
        const std::size_t first = line->find_first_not_of(" \t\r");
        if (const std::optional<Move> move =
                respond(debugger, state, first == std::string::npos ? "c" : line->substr(first)))
            return *move;
    }
}

std::optional<Move> DebugDialogue::respond(Debugger& debugger, const StepState& state,
                                           std::string_view reply) {
    const auto* const response =
        std::ranges::find(responses, reply[0] == '?' ? 'h' : reply[0], &Response::letter);
    const bool isOneLetter =
        reply[0] == '@' || reply.find_first_not_of(". \t\r", 1) == std::string_view::npos;
    if (response == responses.end() || !isOneLetter || !isOffered(*response, state)) {
        m_dialogue.say("That is no response at this port; h lists them.");
        return std::nullopt;
    }
    switch (response->letter) {
    case '+':
    case '-':
        setBreakpoint(state.event.location.file, state.event.location.line,
                      response->letter == '+');
        debugger.configure({.breakpoints = m_settings.breakpoints});
        break;
    case 'd':
        showStructure(state);
        break;
    case 'v':
        m_dialogue.show(state.variables);
        break;
    case 'g':
        for (const StepEvent& around : state.stack)
            m_dialogue.say("  " + portLine(around));
        break;
    case '@':
        callProlog(reply.substr(1));
        break;
    case 'i': {
        bool& isInterpreting = m_topLevel.state().isInterpreting;
        isInterpreting = !isInterpreting;
        m_dialogue.say(fmt::format("The mini-interpreter is {}.", isInterpreting ? "on" : "off"));
        break;
    }
    case 'a':
        throw TopLevel::Aborted();
    case 'h':
        for (const Response& each : responses) {
            if (isOffered(each, state))
                m_dialogue.say(fmt::format("  {}  {}", each.letter, each.meaning));
        }
        break;
    default:
        break;
    }
    return response->move;
}

void DebugDialogue::showStructure(const StepState& state) {
    if (state.structure.roots.empty())
        m_dialogue.say("This step has no structure.");
    else
        m_dialogue.show(state.structure);
    if (!state.note.empty())
        m_dialogue.say(state.note);
    if (state.clash) {
        m_dialogue.say(fmt::format("'{}' clashes with '{}'{}{}.", state.clash->first,
                                   state.clash->second, state.clash->path.empty() ? "" : " at ",
                                   fmt::join(state.clash->path, ":")));
    }
}

/// The debugged run stands on the top level's, so the goal gets a run of its own, and changes
/// neither.
void DebugDialogue::callProlog(std::string_view goal) {
    Run run(m_topLevel.run(), &m_topLevel.stopFlag());
    bool holds = false;
    const std::optional<Failure> failure = run.guarded([&] {
        const TypedGoal typed = prologGoal(run, run.read(goal));
        run.forEachSolution(typed.clause, typed.arguments(run.machine.store()), {}, [&] {
            holds = true;
            return false;
        });
    });
    if (const std::string output = run.machine.takeOutput(); !output.empty())
        m_dialogue.say(output);
    m_dialogue.say(failure ? "error: " + failure->message : holds ? "yes" : "no");
}

} // namespace gramwright
