// Parsing, and looking into the chart afterwards.

#include "engine/chart/readings.h"
#include "engine/dialects/ale/commands/commands.h"
#include "engine/dialects/typed_sentence.h"
#include "engine/grammar/compiler.h"
#include "engine/prolog/terms.h"
#include "engine/text/scoped_value.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright::ale {

namespace {

/// Fills a new chart. The root is a description, or nothing.
Readings parse(Commands& commands, const std::vector<std::string>& words,
               std::optional<Cell> root) {
    if (commands.isParsing)
        throw BadInput("a parse is under way; type 'continue.' to go back to it");
    const ScopedValue parsing(commands.isParsing, true);
    Machine& machine = commands.machine;
    std::optional<Routine> filter;
    if (root) {
        const Typed typed = commands.description(*root);
        filter.emplace(ClauseForm{{typed.shown[0].description}, {}, typed.variableCount},
                       machine.program().types());
    }

    const ShellState& state = commands.topLevel.state();
    Parser& parser = commands.parser.emplace(machine, commands.compiled.grammar,
                                             commands.compiled.parserCode, commands.lexicon());
    MiniInterpreter& interpreter = commands.interpreter.emplace(commands.topLevel, parser, words);
    parser.parse(words, {.subsumption = state.subsumption,
                         .supervisor = state.isInterpreting ? &interpreter : nullptr});
    return {machine, parser.chart(), commands.compiled.grammar.rules,
            filter ? &filter->procedure() : nullptr};
}

enum class Outcome : std::uint8_t { NoReading, RanOut, UserIsContent };

Outcome showReadings(Commands& commands, Cell sentence, std::optional<Cell> root) {
    const std::vector<std::string> words = wordsIn(commands.machine, sentence, commands.lexicon());
    commands.dialogue.showWithGaps(words);

    Readings readings = parse(commands, words, root);
    const std::string count = readings.count();
    for (std::uint64_t number = 0; const auto reading = readings.reading(number); ++number) {
        commands.dialogue.say(fmt::format("\nCATEGORY {} OF {} (edge {}):", number + 1, count,
                                          reading->tree.nodes[0].edge));
        commands.dialogue.show(snapshot(commands.machine, reading->category));
        if (!commands.dialogue.wantsAnother())
            return Outcome::UserIsContent;
    }
    return count == "0" ? Outcome::NoReading : Outcome::RanOut;
}

std::vector<Cell> categoriesOf(Commands& commands, Cell sentence, std::optional<Cell> root) {
    Readings readings =
        parse(commands, wordsIn(commands.machine, sentence, commands.lexicon()), root);
    std::vector<Cell> categories;
    for (std::uint64_t number = 0; const auto reading = readings.reading(number); ++number) {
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

const Chart& lastChart(const Commands& commands) {
    if (!commands.parser)
        throw BadInput("there is no chart yet; parse something with rec");
    return commands.parser->chart();
}

bool browseSpan(Commands& commands) {
    const Chart& chart = lastChart(commands);
    const std::int64_t from = integerOf(commands.machine, commands.machine.argument(0));
    const std::int64_t to = integerOf(commands.machine, commands.machine.argument(1));
    if (std::min(from, to) < 0 || std::max(from, to) > chart.wordCount())
        throw BadInput(fmt::format("the gaps between these words are numbered from 0 to {}",
                                   chart.wordCount()));
    if (from >= to)
        throw BadInput("the first gap must come before the second; 'empty.' shows the categories "
                       "without words");
    const auto words =
        std::span(commands.interpreter->words())
            .subspan(static_cast<std::size_t>(from), static_cast<std::size_t>(to - from));
    commands.dialogue.say(
        fmt::format("\nCOMPLETED CATEGORIES SPANNING: {}", fmt::join(words, " ")));
    for (const EdgeId edge :
         chart.liveEdges(static_cast<std::uint32_t>(from), static_cast<std::uint32_t>(to))) {
        if (!chart[edge].isRetracted)
            commands.interpreter->browse(edge);
    }
    return false;
}

bool browseEdge(Commands& commands) {
    const Chart& chart = lastChart(commands);
    const std::int64_t index = integerOf(commands.machine, commands.machine.argument(0));
    if (index < 0 || index >= chart.size() || chart[static_cast<EdgeId>(index)].isRetracted)
        throw BadInput(fmt::format("the chart has no edge {}", index));
    commands.interpreter->browse(static_cast<EdgeId>(index));
    return true;
}

void defineSwitch(Commands& commands, bool& setting, std::string_view what,
                  const TopLevel::Command& on, const TopLevel::Command& off) {
    for (const bool value : {true, false}) {
        commands.topLevel.defineAction(value ? on : off, [&commands, &setting, what, value] {
            setting = value;
            commands.dialogue.say(fmt::format("{} is {}.", what, value ? "on" : "off"));
        });
    }
}

} // namespace

void defineParsing(Commands& commands) {
    const auto define = [&](const TopLevel::Command& command, bool (*run)(Commands&)) {
        commands.topLevel.define(command, [&commands, run](Machine&) { return run(commands); });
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
    defineSwitch(commands, state.isInterpreting, "The mini-interpreter",
                 {"interp", 0, "interp, nointerp", "ask about each edge, or not"}, {"nointerp", 0});
    defineSwitch(commands, state.subsumption, "Subsumption checking",
                 {"subtest", 0, "subtest, nosubtest", "drop edges that others subsume, or not"},
                 {"nosubtest", 0});
}

} // namespace gramwright::ale
