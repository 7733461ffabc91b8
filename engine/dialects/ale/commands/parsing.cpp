// Parsing, and looking into the chart afterwards.

#include "engine/dialects/ale/commands/commands.h"
#include "engine/prolog/terms.h"
#include "engine/shell/mini_interpreter.h"
#include "engine/shell/top_level.h"

#include <fmt/format.h>

namespace gramwright::ale {

namespace {

/// Fills a new chart. The root is a description, or nothing.
ChartParse& parse(Commands& commands, std::vector<std::string> words, std::optional<Cell> root) {
    std::optional<ClauseForm> filter;
    if (root) {
        const Typed typed = commands.description(*root);
        filter = {{typed.shown[0].description}, {}, typed.variableCount};
    }
    TopLevel& top = commands.topLevel;
    MiniInterpreter interpreter(top);
    return top.parse(std::move(words), top.state().isInterpreting ? &interpreter : nullptr,
                     [filter](Run&, const Request&) { return filter; });
}

enum class Outcome : std::uint8_t { NoReading, RanOut, UserIsContent };

Outcome showReadings(Commands& commands, Cell sentence, std::optional<Cell> root) {
    const std::vector<std::string> words = wordsIn(commands.run, sentence);
    commands.dialogue.showWithGaps(words);

    ChartParse& readings = parse(commands, words, root);
    const std::string count = readings.readingCount();
    for (std::uint64_t number = 0; const auto reading = readings.findReading(number); ++number) {
        commands.dialogue.say(fmt::format("\nCATEGORY {} OF {} (edge {}):", number + 1, count,
                                          reading->tree.nodes[0].edge));
        commands.dialogue.show(snapshot(commands.machine, reading->category));
        if (!commands.dialogue.wantsAnother())
            return Outcome::UserIsContent;
    }
    return count == "0" ? Outcome::NoReading : Outcome::RanOut;
}

std::vector<Cell> categoriesOf(Commands& commands, Cell sentence, std::optional<Cell> root) {
    ChartParse& readings = parse(commands, wordsIn(commands.run, sentence), root);
    std::vector<Cell> categories;
    for (std::uint64_t number = 0; const auto reading = readings.findReading(number); ++number) {
        commands.machine.watchdog().check();
        categories.push_back(commands.machine.store().heap().thaw(reading->category));
    }
    return categories;
}

/// rec(Words, Ref, SVs, Iqs), perhaps with a root. SVs is each reading in turn.
bool bindReadings(Commands& commands) {
    Machine& m = commands.machine;
    const bool hasRoot = m.currentProcedure().functor.arity == 5;
    const Cell all = m.store().newList(categoriesOf(
        commands, m.argument(0), hasRoot ? std::optional(m.argument(4)) : std::nullopt));
    if (!m.unifyArgument(3, Cell::atom("[]"_sym)))
        return false;
    m.tailCall(m.program().procedure(
                   m.program().procedureId(Space::System, {m.symbols().intern("member"), 2})),
               {{m.argument(2), all}});
    return true;
}

bool collectReadings(Commands& commands) {
    Machine& m = commands.machine;
    std::vector<Cell> found;
    for (const Cell sentence : itemsOf(m, m.argument(0))) {
        for (const Cell category : categoriesOf(commands, sentence, m.argument(1))) {
            const Cell pair = m.store().newCompound("-"_sym, {m.store().newVariable(), category});
            found.push_back(
                m.store().newCompound(m.symbols().intern("fs"), {pair, Cell::atom("[]"_sym)}));
        }
    }
    return m.unifyArgument(2, m.store().newList(found));
}

bool showSentences(Commands& commands, bool stopsAtFirstParsed) {
    for (const Cell sentence : itemsOf(commands.machine, commands.machine.argument(0))) {
        const Outcome outcome = showReadings(commands, sentence, commands.machine.argument(1));
        if (outcome == Outcome::UserIsContent || (outcome == Outcome::RanOut && stopsAtFirstParsed))
            return outcome == Outcome::UserIsContent;
    }
    return false;
}

bool browseSpan(Commands& commands) {
    const auto [from, to] =
        commands.topLevel.gapArguments("; 'empty.' shows the categories without words");
    ChartParse& last = commands.topLevel.lastParse();
    commands.dialogue.say("\nCOMPLETED CATEGORIES SPANNING: " + last.lattice().text(from, to));
    for (const EdgeId edge : last.chart().liveEdges(from, to)) {
        if (!last.chart()[edge].isRetracted)
            MiniInterpreter(commands.topLevel).browse(edge);
    }
    return false;
}

bool browseEdge(Commands& commands) {
    const Chart& chart = commands.topLevel.lastParse().chart();
    const std::int64_t index = integerOf(commands.machine, commands.machine.argument(0));
    if (index < 0 || index >= chart.size() || chart[static_cast<EdgeId>(index)].isRetracted)
        throw BadInput(fmt::format("the chart has no edge {}", index));
    MiniInterpreter(commands.topLevel).browse(static_cast<EdgeId>(index));
    return true;
}

} // namespace

void defineParsing(Commands& commands) {
    const auto define = [&](const TopLevel::Command& command, bool (*run)(Commands&)) {
        commands.topLevel.define(command, commands, run);
    };
    define({"rec", 1, "rec [the, dog, barks]", "parse"}, [](Commands& c) {
        return showReadings(c, c.machine.argument(0), std::nullopt) == Outcome::UserIsContent;
    });
    define({"rec", 2, "rec(Words, Description)", "parse, and keep the readings that satisfy it"},
           [](Commands& c) {
               return showReadings(c, c.machine.argument(0), c.machine.argument(1)) ==
                      Outcome::UserIsContent;
           });
    define({"rec", 4, "rec(Words, _, FS, _)", "FS is a reading"}, bindReadings);
    define({"rec", 5}, bindReadings);
    define({"rec_list", 2, "rec_list(Sentences, Desc)", "parse each"},
           [](Commands& c) { return showSentences(c, false); });
    define({"rec_list", 3}, collectReadings);
    define({"rec_best", 2, "rec_best(Sentences, Desc)", "parse the first that has a reading"},
           [](Commands& c) { return showSentences(c, true); });
    define({"edge", 2, "edge(From, To)", "the last chart's edges over some words"}, browseSpan);
    define({"edge", 1, "edge(Index)", "one edge"}, browseEdge);

    ShellState& state = commands.topLevel.state();
    commands.topLevel.defineSwitch(state.isInterpreting, "The mini-interpreter",
                                   {"interp", 0, "interp, nointerp", "ask about each edge, or not"},
                                   {"nointerp", 0});
    commands.topLevel.defineSwitch(
        state.subsumption, "Subsumption checking",
        {"subtest", 0, "subtest, nosubtest", "drop edges that others subsume, or not"},
        {"nosubtest", 0});
}

} // namespace gramwright::ale
