#include "engine/workbench/project.h"
#include "tests/support/inline_grammar.h"
#include "tests/support/text_checks.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright {
namespace {

// Tests name its lines.
constexpr auto grammar = R"(bot sub [cat, num, case, list]. num sub [sg, pl]. case sub [nom, acc].
list sub [e_list, ne_list]. ne_list intro [hd:bot, tl:list]. cat sub [n, v, s, p] intro [num:num].
n sub [name, pronoun] intro [case:case]. v intro [needs:list]. p intro [form:(a_ _)].
name intro [num:sg].
pronoun cons case:nom.
plural macro num:pl.
kim ---> name.
they ---> pronoun, @plural.
rook ---> n, num:sg.
caws ---> v, num:sg, needs:[].
caw ---> v, needs:[], @plural.
sees ---> v, num:sg, needs:[case:acc].
relies ---> v, num:sg, needs:[form:(a_ on)].
on ---> p, form:(a_ on).
with ---> p, form:(a_ with).
cawed ---> v, needs:[].
many lex_rule (n, num:sg, case:C) **>
    (n, num:pl, case:C) morphs rook becomes rooks.
clause rule s ===> cat> (n, num:N), cat> (v, num:N, needs:[]).
object rule (v, num:N, needs:[]) ===> cat> (v, num:N, needs:L), cat> X, goal> same(L, [X]).
pair rule (n, num:pl) ===> cat> (A, p), cat> (B, p),
    goal> prolog(fail ; A == B).
same(X, X) if !, true.
)";

std::string sidesOf(const Explanation& explanation) {
    std::vector<std::string> sides;
    sides.reserve(explanation.sides.size());
    for (const auto& [value, origin] : explanation.sides) {
        sides.push_back(fmt::format("{}@{}", value, origin.location.line));
        if (!origin.uses.empty())
            sides.back() += fmt::format("<{}", origin.uses.back().line);
    }
    std::ranges::sort(sides);
    return fmt::format("{} {}", explanation.path.empty() ? "" : explanation.path.back(),
                       fmt::join(sides, " "));
}

std::string summaryOf(const Explanation& explanation) {
    return fmt::format("{} {} {}-{} {}", nameOf(explanation.kind), explanation.rule,
                       explanation.from, explanation.to, sidesOf(explanation));
}

Session sessionOn(const std::string& text = grammar, const char* dialect = "ale") {
    GrammarSource source = inlineSource(text);
    source.dialect = dialect;
    return Session(compile(source).grammar);
}

EdgeId edgeOf(Session& session, std::string_view name) {
    const ChartSummary chart = session.chart();
    return static_cast<EdgeId>(std::ranges::find(chart.edges, name, &ChartSummary::Edge::name) -
                               chart.edges.begin());
}

} // namespace

class ExplainTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void givesTheSmallestRepairFirst_data() {
        QTest::addColumn<QString>("sentence");
        QTest::addColumn<QString>("root");
        QTest::addColumn<QString>("first");
        const auto row = [](const char* name, const char* sentence, const char* root,
                            const char* first) {
            QTest::newRow(name) << sentence << root << first;
        };
        row("two entries", "rook caw", "s", "clash clause 0-2 num pl@6<11 sg@9");
        row("a lexical rule", "rooks caws", "s", "clash clause 0-2 num pl@18 sg@10");
        row("the signature", "kim caw", "s", "clash clause 0-2 num pl@6<11 sg@4<7");
        row("a constraint, inside a relation with a cut", "rook sees they", "s",
            "clash object 1-3 case acc@12 nom@5");
        row("atoms", "rook relies with", "s", "clash object 1-3 form on@13 with@15");
        row("through a phrase", "they sees rook", "s", "clash clause 0-3 num pl@6<8 sg@12");
        row("the root", "rooks", "num:sg", "root  0-1 num pl@18 sg@0");
        row("a goal", "on with cawed", "s", "goal pair 0-2  ");
        row("whole categories", "kim sees", "s", "clash clause 0-2 needs e_list@19 ne_list@12");
        row("an unknown word", "kim cows", "s", "word  1-2  ");
        row("two faults", "rook caw they caws", "s", "pieces  0-4  ");
    }

    static void givesTheSmallestRepairFirst() {
        QFETCH(const QString, sentence);
        QFETCH(const QString, root);
        QFETCH(const QString, first);
        const Diagnosis diagnosis =
            sessionOn().explain({.input = sentence.toStdString(), .root = root.toStdString()});
        QVERIFY(!diagnosis.explanations.empty() && !diagnosis.ranOutOfTime);
        COMPARE_TEXT(summaryOf(diagnosis.explanations[0]), first.toStdString());
    }

    static void saysWhatEachKindNeeds() {
        Session session = sessionOn();
        const auto first = [&](const char* sentence) {
            return session.explain({.input = sentence, .root = "s"}).explanations.at(0);
        };
        COMPARE_TEXT(first("kim cows").suggestions.at(0), "caws");
        QCOMPARE(first("on with cawed").location.line, 22);
        VERIFY_CONTAINS(first("on with cawed").text, "fail ; A == B");
        VERIFY_CONTAINS(first("rook caws kim caws kim caws").text,
                        "[rook caws] [kim caws] [kim caws]");
        VERIFY_CONTAINS(lineForm(*first("rook caw").structure), "num:");
        QVERIFY(session.explain({.input = "rook caws"}).explanations.empty());
    }

    static void findsTheFaultInEachSample_data() {
        QTest::addColumn<QString>("sample");
        QTest::addColumn<QString>("sentence");
        QTest::addColumn<QString>("fault");
        const auto row = [](const char* sample, const char* sentence, const char* fault) {
            QTest::newRow(sentence) << sample << sentence << fault;
        };
        row("english", "Kim sleep.", "agr not_third_singular third_singular");
        row("english", "The foxes sleeps.", "agr plural third_singular");
        row("english", "A birds sing.", "agr plural third_singular");
        row("english", "Them bark.", "case accusative nominative");
        row("english", "She watches he.", "case accusative nominative");
        row("english", "Kim sleeps near they.", "case accusative nominative");
        row("english", "The student can sings.", "form base finite");
        row("english", "The dogs that barks sleep.", "agr plural third_singular");
        row("spanish", "Ana canto.", "agr first_singular third_singular");
        row("spanish", "Luis pinta una casa blanco.", "gender feminine masculine");
        row("spanish", "Luis pinta los barco.", "number plural singular");
        row("swedish", "Ett bil sover.", "gender common neuter");
        row("swedish", "Hon ser hon.", "case object subject");
        row("german", "obwohl ich einen Hund helfe", "case acc dat");
        row("german", "weil ich schläft", "per 1 3");
        row("passive", "A spies wait.", "num pl sg");
        row("passive", "The queen sends a letter by Ada.", "form by to");
        row("categorial", "omdat de eenden zwemt", "number plural singular");
        row("turkish", "Ben uyudun.", "per 1 2");
    }

    static void aDcgDoesNotBlameItsListsOfWords() {
        Session session(compile(inlineSource("s --> np, vp. np --> [tom]. vp --> [dives].\n"
                                             "vp --> [sees], np."))
                            .grammar);
        const auto cause = [&](const char* sentence) {
            return session.explain({.input = sentence}).explanations.at(0).text;
        };
        VERIFY_CONTAINS(cause("tom"), "takes all the words");
        VERIFY_CONTAINS(cause("tom dives tom"), "gets no further than word");
    }

    /// Forgiving the first clash leaves a list open, which `append` then fills without end.
    static void aPardonThatFloodsTheChartDoesNotUseUpTheSearch() {
        Session session(compile(inlineSource(R"(
            bot sub [sign, list, noun, verb].
            sign intro [head:bot, needs:list, store:(a_ _)].
            list sub [e_list, ne_list]. ne_list intro [hd:bot, tl:list].
            cat ---> (head:noun, needs:[], store:(a_ [])).
            fell ---> (head:verb, needs:[], store:(a_ [])).
            phrase rule (needs:Rest, store:(a_ Whole)) ===>
                cat> (needs:[store:(a_ More)|Rest], store:(a_ Own)), cat> sign,
                goal> prolog(append(More, Own, Whole)).)"))
                            .grammar);
        const Diagnosis diagnosis = session.explain({.input = "cat fell"});
        QVERIFY(!diagnosis.ranOutOfTime);
        VERIFY_CONTAINS(diagnosis.explanations.at(0).text, "at needs");
    }

    /// The line that is named for a value must be one that has that value in it.
    static void findsTheFaultInEachSample() {
        QFETCH(const QString, sample);
        QFETCH(const QString, sentence);
        QFETCH(const QString, fault);
        const Project project = loadProject(fmt::format(
            "{0}/grammars/{1}/{1}.gramwright", GRAMWRIGHT_SOURCE_DIR, sample.toStdString()));
        Session session(compile(project.grammarSource()).grammar);
        const Explanation first =
            session.explain({.input = sentence.toStdString(), .root = project.root})
                .explanations.at(0);
        QVERIFY2(first.sides.size() == 2 && !first.path.empty(), first.text.c_str());
        const auto [lesser, greater] = std::minmax(first.sides[0].value, first.sides[1].value);
        COMPARE_TEXT(fmt::format("{} {} {}", first.path.back(), lesser, greater),
                     fault.toStdString());
        for (const Explanation::Side& side : first.sides)
            VERIFY_CONTAINS(side.origin.location.lineText, side.value);
    }

    static void takesTwoClashesInOneStepForOneFault() {
        Session session = sessionOn(R"(bot sub [cat, agr, num, per]. num sub [sg, pl].
            per sub [first, third]. agr intro [num:num, per:per]. cat sub [n, v, s] intro [agr:agr].
            we ---> n, agr:(num:pl, per:first).
            caws ---> v, agr:(num:sg, per:third).
            clause rule s ===> cat> (n, agr:A), cat> (v, agr:A).)");
        COMPARE_TEXT(summaryOf(session.explain({.input = "we caws"}).explanations.at(0)),
                     "clash clause 0-2 num pl@3 sg@4");
    }

    static void triesARuleOnChosenEdges() {
        Session session = sessionOn();
        session.run({.input = "they rook caw caws"});
        const auto attempt = [&](const std::vector<const char*>& words) {
            std::vector<EdgeId> edges(words.size());
            std::ranges::transform(words, edges.begin(),
                                   [&](const char* word) { return edgeOf(session, word); });
            return session.tryRule(0, edges).value();
        };
        COMPARE_TEXT(lineForm(attempt({"rook", "caws"}).mother.value()), "s{num:num}");
        COMPARE_TEXT(summaryOf(attempt({"rook", "caw"}).fault.value()),
                     "clash clause 1-3 num pl@6<11 sg@9");
        COMPARE_TEXT(sidesOf(attempt({"caw", "rook"}).fault.value()), " n@19 v@11");
        VERIFY_CONTAINS(attempt({"rook"}).fault.value().text, "takes 2 daughters, not 1");
        QVERIFY(!session.tryRule(9, {}) && !session.tryRule(0, {99}));
    }

    static void tellsWhereAValueCameFrom() {
        Session session = sessionOn();
        const auto lineOf = [&](const ValuePlace& place) {
            const std::optional<Origin> origin = session.origin(place);
            return origin ? origin->location.line : -1;
        };
        session.run({.input = "rooks cawed"});
        QCOMPARE(lineOf({}), 19);
        QCOMPARE(lineOf({.node = 2, .path = {"num"}}), 18); // The verb has it from its subject.
        QCOMPARE(lineOf({.edge = edgeOf(session, "cawed"), .path = {"num"}}), 2);
        QCOMPARE(lineOf({.node = 2, .path = {"needs"}}), 16);
        QCOMPARE(lineOf({.path = {"nothing"}}), -1);
        QCOMPARE(lineOf({.result = 1}), -1);
        session.run({Command::Lex, "relies"});
        QCOMPARE(lineOf({.path = {"needs", "hd", "form"}}), 13);
        session.run({Command::Mgsat, "name ; pronoun"});
        QCOMPARE(lineOf({.result = 1, .path = {"case"}}), 5);
        session.run({Command::Query, "same(X, @plural)"});
        QCOMPARE(lineOf({.path = {"num"}}), 6);
    }

    static void aPardonThatSendsARelationIntoALoopDoesNotHideTheAnswer() {
        Session session =
            sessionOn(std::string(grammar) + "spin(pl) if spin(pl).\n"
                                             "never rule s ===> cat> (n, num:N), goal> spin(N).");
        const Diagnosis diagnosis = session.explain({.input = "rook caw", .root = "s"});
        QVERIFY(!diagnosis.ranOutOfTime);
        COMPARE_TEXT(summaryOf(diagnosis.explanations.at(0)), "clash clause 0-2 num pl@6<11 sg@9");
    }
};

} // namespace gramwright

QTEST_GUILESS_MAIN(gramwright::ExplainTest)
#include "explain_test.moc"
