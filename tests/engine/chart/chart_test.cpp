#include "tests/support/inline_grammar.h"
#include "tests/support/random_grammar.h"
#include "tests/support/text_checks.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

namespace gramwright {
namespace {

std::string sortedLines(const Outcome& outcome, std::string_view prefix, bool withTrees) {
    std::vector<std::string> lines;
    lines.reserve(outcome.results.size());
    for (const Result& result : outcome.results)
        lines.push_back(fmt::format("{}{} {}\n", prefix, lineForm(result.structure),
                                    withTrees ? lineForm(result.tree) : ""));
    std::ranges::sort(lines);
    return fmt::format("{}", fmt::join(lines, ""));
}

std::string repeated(std::string_view word, std::size_t times) {
    return fmt::format("{}", fmt::join(std::vector(times, word), " "));
}

constexpr auto binaryTrees = "bot sub [t]. w ---> t. pair rule t ===> cat> t, cat> t.";

constexpr auto agreement = R"(
    bot sub [cat, num]. num sub [sg, pl]. cat sub [det, n, np, v, s] intro [num:num].
    the ---> det. sheep ---> n. graze ---> v, num:pl. graze ---> n, num:sg.
    noun_phrase rule (np, num:N) ===> cat> (det, num:N), cat> (n, num:N).
    clause rule s ===> cat> (np, num:N), cat> (v, num:N).
)";

} // namespace

class ChartTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void aCyclicTermIsCopiedAsSmallAsItIs() {
        Session session(compile(inlineSource("bot sub [t]. t intro [f:(a_ _)].")).grammar);
        COMPARE_TEXT(lineForm(outcomeOf(session, {Command::Mgsat, "f:((a_ p(B)), (a_ B))"})
                                  .results.at(0)
                                  .structure),
                     "t{f:a_(#1=p(#1))}");
    }

    static void findsTheOneUselessRuleAmongMany() {
        std::string text = "bot sub [absent, top]. top sub [last].\nw ---> t0.\n";
        for (int number = 0; number < 300; ++number)
            text += fmt::format("g{0} sub [t{0}, u{0}]. r{0} rule t{1} ===> cat> g{0}.\n", number,
                                number + 1);
        const Compilation compilation =
            compile(inlineSource(text + "t300 sub []. idle rule top ===> cat> absent."));
        std::vector<std::string> useless;
        for (const Diagnostic& each : compilation.diagnostics) {
            if (each.message.find("can never apply") != std::string::npos)
                useless.push_back(each.message);
        }
        QCOMPARE(useless.size(), 1U);
        VERIFY_CONTAINS(useless[0], "'idle'");
    }

    static void findsWhatATopDownSearchFindsWithOrWithoutFilters() {
        std::size_t readings = 0;
        for (unsigned seed = 1; seed <= 300; ++seed) {
            RandomGrammar grammar(seed);
            GrammarSource source = inlineSource(grammar.text());
            source.limits.edges = 150;
            const Compilation compilation = compile(source);
            QVERIFY2(!compilation.hasErrors(), grammar.text().c_str());
            Session session(compilation.grammar);
            for (int round = 0; round < 4; ++round) {
                const std::vector<std::string> words = grammar.sentence();
                const std::string sentence = fmt::format("{}", fmt::join(words, " "));
                if (session.run({.input = sentence, .plain = true}).failure) // Too large to list.
                    continue;
                const Outcome fast = outcomeOf(session, {.input = sentence});
                const Outcome plain = outcomeOf(session, {.input = sentence, .plain = true});
                const Outcome topDown = outcomeOf(
                    session,
                    {.command = Command::Query,
                     .input = fmt::format("derives(X, [a_ {}], [])", fmt::join(words, ", a_ "))});
                const std::string context = fmt::format("seed {}, '{}'\n", seed, sentence);
                COMPARE_TEXT(context + sortedLines(fast, "", true),
                             context + sortedLines(plain, "", true));
                COMPARE_TEXT(context + sortedLines(fast, "X=", false),
                             context + sortedLines(topDown, "", false));
                readings += fast.results.size();
            }
        }
        QVERIFY2(readings > 2000, std::to_string(readings).c_str());
    }

    static void countsPastSixtyFourBitsAndUnpacksOnDemand() {
        Session session(compile(inlineSource(binaryTrees)).grammar);
        const Answer answer = session.run({.input = repeated("w", 41)});
        COMPARE_TEXT(answer.count, "2622127042276492108820"); // The fortieth Catalan number.
        QCOMPARE(answer.edges, 41U * 42U / 2U);
        const std::uint64_t far = std::uint64_t{1} << 63U;
        QCOMPARE(session.reading(far).value().tree.nodes.size(), 81U);
        QVERIFY(lineForm(session.reading(far).value().tree) !=
                lineForm(session.reading(far + 1).value().tree));
    }

    static void unpacksEachTreeOnce() {
        Session session(compile(inlineSource(binaryTrees)).grammar);
        std::set<std::string> trees;
        for (const Result& result : outcomeOf(session, {.input = repeated("w", 7)}).results)
            trees.insert(lineForm(result.tree));
        QCOMPARE(trees.size(), 132U);
        QVERIFY(!session.reading(132));
    }

    static void namesTheRuleOfARunawayAndKeepsTheChart() {
        GrammarSource source =
            inlineSource("bot sub [t]. t intro [f:bot]. w ---> t. wrap rule (t, f:X) ===> cat> X.");
        source.limits.edges = 50;
        Session session(compile(source).grammar);
        const Answer answer = session.run({.input = "w"});
        QCOMPARE(answer.failure.value().kind, Failure::Kind::Limit);
        VERIFY_CONTAINS(answer.failure->message, "50 edges");
        VERIFY_CONTAINS(answer.failure->message, "'wrap'");
        QCOMPARE(session.chart().edges.size(), 50U);
        COMPARE_TEXT(lineForm(session.tree(2).value()), "(wrap (wrap w))");
    }

    static void showsANodeAsBuiltAndAsItEndsUp() {
        Session session(compile(inlineSource(agreement)).grammar);
        const Tree tree = outcomeOf(session, {.input = "The sheep graze."}).results.at(0).tree;
        COMPARE_TEXT(tree.nodes.at(2).name, "the");
        COMPARE_TEXT(lineForm(session.category(tree.nodes[2].edge).value()), "det{num:num}");
        COMPARE_TEXT(lineForm(session.categoryInReading(0, 2).value()), "det{num:pl}");
    }

    static void tellsWhichEdgesAreInAReadingOrSatisfyADescription() {
        Session session(compile(inlineSource(agreement)).grammar);
        const Answer answer = session.run({.input = "the sheep graze", .profile = true});
        const ChartSummary chart = session.chart();
        const auto singular = std::get<std::vector<EdgeId>>(session.edgesSatisfying("n, num:sg"));
        QCOMPARE(singular.size(), 2U);
        COMPARE_TEXT(chart.edges.at(singular[0]).name, "graze");
        QVERIFY(!chart.edges.at(singular[0]).inReading);
        QVERIFY(chart.edges.at(singular[1]).inReading);
        VERIFY_CONTAINS(std::get<Failure>(session.edgesSatisfying("noun")).message, "'noun'");
        COMPARE_TEXT(answer.profile.at(1).rule, "clause");
        QCOMPARE(answer.profile[1].edges, 1U);
    }

    static void labelsNodesByTheFirstDescriptionThatSubsumesThem() {
        GrammarSource source = inlineSource(agreement);
        source.labels = {{"Vsg", "v, num:sg"}, {"V", "v"}, {"Plural", "num:pl"}};
        Session session(compile(source).grammar);
        std::string labels;
        const Outcome outcome = outcomeOf(session, {.input = "the sheep graze"});
        for (const Tree::Node& node : outcome.results.at(0).tree.nodes)
            labels += node.label + ' ';
        COMPARE_TEXT(labels, "s np det n V ");
    }
};

} // namespace gramwright

QTEST_GUILESS_MAIN(gramwright::ChartTest)
#include "chart_test.moc"
