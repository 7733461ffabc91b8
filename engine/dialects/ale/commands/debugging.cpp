// The commands that run under the debugger. It reads its input as text, as the other programs give
// it.

#include "engine/dialects/ale/commands/commands.h"
#include "engine/print/term_text.h"
#include "engine/prolog/terms.h"
#include "engine/shell/top_level.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright::ale {

namespace {

/// With the names that the user gave its variables.
std::string textOf(Commands& commands, Cell term) {
    std::vector<NamedValue> values{{"", term}};
    for (const Cell variable : variablesOf(commands.machine.store(), term))
        values.push_back({commands.topLevel.nameOf(variable), variable});
    Structure structure = snapshot(commands.machine, values);
    for (const Structure::Root& root : structure.roots) {
        if (!root.name.empty())
            structure.nodes[root.node].label = root.name;
    }
    return termText(structure, structure.roots[0].node);
}

Request parsing(Commands& commands) {
    Machine& machine = commands.machine;
    std::vector<std::string> words = wordsIn(commands.run, machine.argument(0));
    std::ranges::transform(words, words.begin(), quotedIfNeeded);
    return {.input = fmt::format("[{}]", fmt::join(words, ",")),
            .root = machine.currentProcedure().functor.arity > 1
                        ? textOf(commands, machine.argument(1))
                        : "",
            .subsumption = commands.topLevel.state().subsumption};
}

} // namespace

void defineDebugging(Commands& commands) {
    const auto define = [&](const TopLevel::Command& command,
                            const std::function<Request(Commands&)>& request) {
        commands.topLevel.define(command, [&commands, request](Machine&) {
            return commands.debugger.debug(request(commands));
        });
    };
    const auto taking = [](Command command) {
        return [command](Commands& c) {
            return Request{command, textOf(c, c.machine.argument(0))};
        };
    };
    define({"drec", 1, "drec [the, dog, barks]", "parse step by step"}, parsing);
    define({"drec", 2}, parsing);
    define({"dquery", 1, "dquery Goal", "solve a goal step by step"}, taking(Command::Query));
    define({"dgen", 1, "dgen Description", "generate step by step"}, taking(Command::Generate));
    define({"dlex", 1, "dlex Word", "build a word's entries step by step"}, [](Commands& c) {
        return Request{Command::Lex, atomicText(c.machine, c.machine.argument(0))};
    });
}

} // namespace gramwright::ale
