#include "tests/support/inline_grammar.h"
#include "tests/support/text_checks.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright {
namespace {

constexpr auto typed = R"(
    bot sub [l, r, value, pair, loop]. value sub [sg, pl, du].
    l sub [both, plain] intro [num:value]. r sub [both, other]. both intro [num:pl].
    pair sub [same, free, either] intro [a:bot, b:bot].
    loop intro [f:bot].
    ext([sg, pl, du]).
    marked sub [strict, lax]. tagged sub [strict, lax2] intro [t:value].
    strict cons (t:T) goal allowed(T).
    allowed(sg) if true.
    allowed(du) if true.
)";

constexpr auto delayed = R"(
    bot sub [pair, value]. pair intro [a:value, b:value]. value sub [sg, pl].
    w ---> (a:A, b:B, waits(A, B)).
    fun waits(+, +, -).
    waits(A, B, _) if when(A = sg, B = sg).
)";

Structure firstOf(Session& session, Command command, const std::string& input) {
    return outcomeOf(session, {command, input}).results.at(0).structure;
}

std::string summaryOf(const Unification& unified) {
    std::string text = unified.results > 0
                           ? fmt::format("{}: {}", unified.results, lineForm(unified.structure))
                       : unified.broken.empty() ? "clash"
                                                : "broken";
    for (const Unification::Clash& clash : unified.clashes)
        text += fmt::format(" <{}> {}/{}", fmt::join(clash.path, " "), clash.first, clash.second);
    return text;
}

Compilation compiled(const std::string& text, const std::string& dialect) {
    GrammarSource source = inlineSource(text);
    source.dialect = dialect;
    return compile(source);
}

} // namespace

class UnificationTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void agreesWithTheEngine_data() {
        for (const char* column : {"dialect", "grammar", "first", "second", "expected"})
            QTest::addColumn<QString>(column);
        const auto row = [](const char* dialect, const char* grammar, const char* first,
                            const char* second, const char* expected) {
            QTest::addRow("%s %s & %s", dialect, first, second)
                << dialect << grammar << first << second << expected;
        };
        row("ale", typed, "l", "r", "1: both{num:pl}");
        row("ale", typed, "num:sg", "r", "clash <num> sg/pl");
        row("ale", typed, "a:sg, b:pl", "a:du, b:sg", "clash <a> sg/du <b> pl/sg");
        row("ale", typed, "X, f:X", "X, f:f:X", "1: #1=loop{f:#1}");
        row("ale", typed, "marked", "t:du", "1: strict{t:du}");
        row("ale", typed, "marked", "tagged", "2: strict{t:sg}");
        row("ale", typed, "marked", "t:pl", "broken");
        row("ale", typed, "a:X, b:(=\\= X)", "a:sg, b:sg", "broken");
        row("ale", typed, "a:(a_ zebra(X)), b:(a_ X)", "b:(a_ yak), a:(a_ zebra(_))",
            "1: pair{a:a_(zebra(yak)) b:a_(yak)}");
        row("patr", "", "one:x, two:y", "two:Y, three:Y, one:x", "1: {one:x three:y two:y}");
        row("patr", "", "[f] == [g]", "[f, h] == [g]", "broken");
        row("gulp", "g_features([p]).", "zed:a..why:b", "why:b..zed:c", "clash <zed> a/c");
        row("ud", "", "<* n> = a/b/c", "<* n> = d/c/b", "1: {n:(b/c)}");
    }
    static void agreesWithTheEngine() {
        QFETCH(QString, dialect);
        QFETCH(QString, grammar);
        QFETCH(QString, first);
        QFETCH(QString, second);
        QFETCH(QString, expected);
        Session session(compiled(grammar.toStdString(), dialect.toStdString()).grammar);
        const Structure one = firstOf(session, Command::Mgsat, first.toStdString());
        const Structure other = firstOf(session, Command::Mgsat, second.toStdString());
        const std::string found = summaryOf(session.unify(one, other).value());
        COMPARE_TEXT(expected == "broken" ? found.substr(0, 6) : found, expected.toStdString());
    }

    static void wakesTheGoalsThatWaitOnAStructure() {
        Session session(compiled(delayed, "trale").grammar);
        const Structure entry = firstOf(session, Command::Lex, "w");
        COMPARE_TEXT(
            summaryOf(session.unify(entry, firstOf(session, Command::Mgsat, "a:sg")).value()),
            "1: pair{a:sg b:sg}");
        const Unification failed =
            session.unify(entry, firstOf(session, Command::Mgsat, "a:sg, b:pl")).value();
        QCOMPARE(failed.results, 0U);
        QCOMPARE(failed.brokenAt.line, 5);
        QVERIFY(!failed.omitsGoals);
    }

    static void saysWhenGoalsHaveEndedWithTheirRun() {
        Session session(compiled(delayed, "trale").grammar);
        const Structure waiting = firstOf(session, Command::Query, "when(X = sg, fail)");
        const Unification unified =
            session.unify(waiting, firstOf(session, Command::Mgsat, "sg")).value();
        QVERIFY(unified.omitsGoals);
        COMPARE_TEXT(summaryOf(unified), "1: sg");
    }

    static void refusesAStructureOfAnotherCompilation() {
        Session earlier(compiled(typed, "ale").grammar);
        Session session(compiled(typed, "ale").grammar);
        QVERIFY(!session.unify(firstOf(earlier, Command::Mgsat, "l"),
                               firstOf(session, Command::Mgsat, "r")));
        VERIFY_CONTAINS(session.takeFailure().value().message,
                        "before the grammar was last compiled");
    }
};

} // namespace gramwright

QTEST_APPLESS_MAIN(gramwright::UnificationTest)
#include "unification_test.moc"
