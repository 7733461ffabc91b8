#include "tests/support/inline_grammar.h"
#include "tests/support/text_checks.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <random>
#include <set>

namespace gramwright {
namespace {

/// A random grammar, written twice: as rules, and as definite clauses that parse from the top down
/// and so use no chart. A mother is of a higher level than her daughters, or else begins with a
/// word, so both searches end.
class RandomGrammar {
public:
    explicit RandomGrammar(unsigned seed) : m_random(seed) {
        for (const char* word : {"a", "a", "b", "b", "c"}) {
            const std::string category = description(below(2), false);
            m_text += fmt::format("{0} ---> {1}.\nderives({1}, [a_ {0}|W], W) if true.\n", word,
                                  category);
        }
        m_text += "c ---> word.\nderives(word, [a_ c|W], W) if true.\n";
        for (int empties = below(3); empties > 0; --empties)
            m_text += fmt::format("empty {0}.\nderives({0}, W, W) if true.\n",
                                  description(below(2), false));
        for (int rule = 0; rule < 7; ++rule)
            addRule(rule);
    }

    const std::string& text() const { return m_text; }

    std::vector<std::string> sentence() {
        std::vector<std::string> words(static_cast<std::size_t>(1 + below(4)));
        std::ranges::generate(words,
                              [&] { return std::string(1, static_cast<char>('a' + below(3))); });
        return words;
    }

private:
    int below(int bound) { return static_cast<int>(m_random() % static_cast<unsigned>(bound)); }

    std::string description(int level, bool inRule) {
        const std::array values{"bot", "x", "y", "(x ; y)", "_A", "_A", "_B", "(=\\= _A)"};
        const auto value = [&] {
            return values.at(static_cast<std::size_t>(below(inRule ? 8 : 6)));
        };
        const char* const first = value();
        return fmt::format("(l{}, f:{}, g:{})", level, first, value());
    }

    void addRule(int number) {
        const int level = 1 + below(2);
        const bool isRecursive = below(5) == 0;
        std::string lines;
        std::string goals;
        const int daughters = isRecursive ? 2 : 1 + below(3);
        for (int index = 0; index < daughters; ++index) {
            std::string daughter = description(isRecursive ? level : below(level), true);
            if (isRecursive && index == 0)
                daughter = "word";
            lines += fmt::format(below(4) == 0 ? fmt::runtime("{}cats> [{}]")
                                               : fmt::runtime("{}cat> {}"),
                                 index == 0 ? "" : ", ", daughter);
            goals += fmt::format("{}derives({}, W{}, W{})", index == 0 ? "" : ", ", daughter, index,
                                 index + 1);
        }
        m_text += fmt::format("r{0} rule {1} ===> {2}.\nderives({1}, W0, W{3}) if {4}.\n", number,
                              description(level, true), lines, daughters, goals);
    }

    std::mt19937 m_random;
    std::string m_text =
        "bot sub [cat, word, x, y, list]. list sub [e_list, ne_list].\n"
        "ne_list intro [hd:bot, tl:list]. cat sub [l0, l1, l2] intro [f:bot, g:bot].\n";
};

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

private slots:
    static void findsWhatATopDownSearchFindsWithOrWithoutShortCuts() {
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
