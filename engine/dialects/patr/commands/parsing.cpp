// Parsing, and looking into the chart afterwards.

#include "engine/chart/replay.h"
#include "engine/dialects/patr/commands/commands.h"
#include "engine/dialects/patr/commands/local_trees.h"
#include "engine/lexicon/sentence.h"
#include "engine/prolog/terms.h"
#include "engine/shell/top_level.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright::patr {

namespace {

std::string edgeText(Commands& commands, const Edge& edge) {
    return fmt::format("SPAN {} TO {}\n{}", edge.from, edge.to,
                       commands.categoryText(edge.category));
}

/// One text for each way in which the rule can go on.
std::vector<std::string> edgeTexts(Commands& commands, const ActiveEdge& active) {
    std::vector<std::string> texts;
    for (const Frozen& tree :
         localTrees(commands.machine, commands.compiled.grammar.rules[active.rule],
                    &commands.topLevel.lastParse().chart(), active.daughters)) {
        texts.push_back(
            fmt::format("SPAN {} TO {}\n{}", active.from, active.to,
                        commands.localTreeText(tree, "AFTER GETTING:", active.daughters.size())));
    }
    return texts;
}

/// Shows edges as they are made, until the user says no. It keeps none out of the chart.
class EdgeTracer : public ChartSupervisor {
public:
    explicit EdgeTracer(Commands& commands)
        : m_commands(commands), m_isOn(commands.topLevel.state().isInterpreting) {}

    bool mayAdd(const Edge& edge) override {
        showActiveEdges();
        if (m_isOn)
            show("INACTIVE EDGE:\n" + edgeText(m_commands, edge));
        return true;
    }
    Verdict mayDiscard(const Edge& /*edge*/, EdgeId /*moreGeneral*/) override {
        return Verdict::Agree;
    }
    Verdict mayRetract(const Edge& /*edge*/, EdgeId moreSpecific) override {
        showActiveEdges();
        if (m_isOn)
            m_commands.dialogue.say(
                "\nREMOVED, FOR THE NEXT EDGE SUBSUMES IT:\n" +
                edgeText(m_commands, m_commands.topLevel.lastParse().chart()[moreSpecific]));
        return Verdict::Agree;
    }

    /// Those that have been made since the last inactive one.
    void showActiveEdges() {
        const std::vector<ActiveEdge>& all = m_commands.topLevel.lastParse().activeEdges();
        for (; m_isOn && m_shown < all.size(); ++m_shown) {
            for (const std::string& text : edgeTexts(m_commands, all[m_shown])) {
                if (m_isOn)
                    show("ACTIVE EDGE:\n" + text);
            }
        }
    }

private:
    void show(std::string_view text) {
        m_commands.dialogue.say(fmt::format("\n{}\n", text));
        const std::optional<std::string> reply = m_commands.dialogue.askForWord("PROCEED? (y/n) ");
        m_isOn = reply && reply != "n" && reply != "no";
    }

    Commands& m_commands;
    bool& m_isOn;
    std::size_t m_shown = 0;
};

/// Fills a new chart, and gives the text of each category over all the words.
std::vector<std::string> parse(Commands& commands, std::vector<std::string> words) {
    EdgeTracer tracer(commands);
    ChartParse& last = commands.topLevel.parse(
        std::move(words), commands.topLevel.state().isInterpreting ? &tracer : nullptr);
    tracer.showActiveEdges();

    const std::vector<EdgeId> edges = last.chart().liveEdges(0, last.chart().wordCount());
    std::vector<std::string> texts;
    for (const EdgeId edge : edges) {
        commands.machine.watchdog().check();
        texts.push_back(fmt::format("CATEGORY {} OF {}:\n{}", texts.size() + 1, edges.size(),
                                    commands.categoryText(last.chart()[edge].category)));
    }
    return texts;
}

bool recognize(Commands& commands) {
    std::vector<std::string> words = wordsIn(commands.run, commands.machine.argument(0));
    commands.dialogue.showWithGaps(words);
    return std::ranges::any_of(parse(commands, std::move(words)),
                               [&](const std::string& text) { return commands.offer(text); });
}

bool recognizeFile(Commands& commands) {
    const Lexicon& lexicon = commands.compiled.lexicon;
    for (const SuiteItem& item :
         loadSuite(commands.topLevel.fileNamed(commands.machine.argument(0)))) {
        commands.machine.watchdog().restartClock();
        std::vector<std::string> words = wordsOf(commands.run, item.sentence);
        commands.dialogue.showWithGaps(words);
        if (const std::optional<std::string> message = unknownWords(words, lexicon)) {
            commands.dialogue.say("error: " + *message);
            continue;
        }
        const std::vector<std::string> texts = parse(commands, std::move(words));
        commands.dialogue.say(texts.empty() ? "\nNO CATEGORY"
                                            : fmt::format("\n{}", fmt::join(texts, "\n")));
    }
    return true;
}

/// Those of the command's arguments, or the ends of the last string if it has none.
std::pair<std::uint32_t, std::uint32_t> gapsOf(Commands& commands) {
    TopLevel& top = commands.topLevel;
    return commands.machine.currentProcedure().functor.arity == 0
               ? std::pair(0U, top.lastParse().chart().wordCount())
               : top.gapArguments();
}

std::string treeText(Commands& commands, EdgeId edge) {
    constexpr std::size_t step = 4;
    const Grammar& grammar = commands.compiled.grammar;
    const Chart& chart = commands.topLevel.lastParse().chart();
    const Unpacked tree = Forest(chart, grammar.rules).unpack(edge, 0);
    Replay replay(commands.machine, commands.run.compiled.parserCode());
    Display display = commands.display(replay.categoriesIn(chart, tree, chart[edge].category));

    std::string text;
    std::vector<std::size_t> columns;
    for (const Unpacked::Node& node : tree.nodes) {
        const std::size_t index = columns.size();
        columns.push_back(index == 0 ? 0 : columns[node.mother] + step);
        const std::string lead = margin(columns.back());
        const bool isPhrase = node.derivation->kind == Tree::Kind::Phrase;
        text += fmt::format("{}* {} *\n{}", lead,
                            isPhrase ? commands.headOf(node.derivation->source) : "lexical entry",
                            display.root(index, lead));
        if (!isPhrase)
            text += fmt::format("{}<{}>\n", margin(columns.back() + step),
                                commands.topLevel.lastParse().words()[node.from]);
    }
    return text;
}

bool showTrees(Commands& commands) {
    const auto [from, to] = gapsOf(commands);
    return std::ranges::any_of(
        commands.topLevel.lastParse().chart().liveEdges(from, to),
        [&](EdgeId edge) { return commands.offer(treeText(commands, edge)); });
}

bool showEdges(Commands& commands) {
    const auto [from, to] = gapsOf(commands);
    const Chart& chart = commands.topLevel.lastParse().chart();
    commands.dialogue.say(fmt::format("\nSPANS: < {} >\n\nINACTIVE EDGES:",
                                      commands.topLevel.lastParse().lattice().text(from, to)));
    for (const EdgeId edge : chart.liveEdges(from, to))
        commands.dialogue.say("\n" + edgeText(commands, chart[edge]));

    commands.dialogue.say("\nACTIVE EDGES:");
    std::set<std::string> shown; // Different daughters can leave the same edge.
    for (const ActiveEdge& active : commands.topLevel.lastParse().activeEdges()) {
        if (active.from != from || active.to != to ||
            std::ranges::any_of(active.daughters, [&](EdgeId id) { return chart[id].isRetracted; }))
            continue;
        for (const std::string& text : edgeTexts(commands, active)) {
            if (shown.insert(text).second)
                commands.dialogue.say("\n" + text);
        }
    }
    return true;
}

} // namespace

void defineParsing(Commands& commands) {
    commands.define({"rec", 1, "rec([the, dog, barks])", "parse"}, recognize);
    commands.define({"recfile", 1, "recfile(File)", "parse each sentence of a test file"},
                    recognizeFile);
    commands.define(
        {"tree", 2, "tree, tree(From, To)", "the last parse's trees, over all words or some"},
        showTrees);
    commands.define({"tree", 0}, showTrees);
    commands.define({"edge", 2, "edge(From, To)", "its inactive and active edges over some words"},
                    showEdges);
    commands.topLevel.defineSwitch(
        commands.topLevel.state().isInterpreting, "Edge tracing",
        {"edge_trace", 0, "edge_trace, no_edge_trace", "show each edge as it is made, or not"},
        {"no_edge_trace", 0});
}

} // namespace gramwright::patr
