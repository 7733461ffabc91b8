#include "app/ide/model/examples.h"
#include "app/ide/panels/console_panel.h"
#include "tests/app/ide/driver.h"
#include "tests/app/ide/grammars.h"
#include "tests/widgets/all_tests.h"
#include "widgets/chart/chart_view.h"
#include "widgets/graph/graph_view.h"

#include <QPlainTextEdit>
#include <QTest>
#include <QToolButton>

namespace gramwright {

/// The samples of GULP, PATR-II, UD and cu-Prolog, in the whole window.
class DialectsTest : public QObject {
    Q_OBJECT

    static TextRole roleAt(const Driver& ide, const char* text) {
        return ide.editor().nameAt(static_cast<int>(ide.editor().utf8().find(text))).role;
    }

    static QString dialectShown(const Driver& ide) {
        return ide.find<QToolButton>("dialectStatus").text();
    }

    static void checkLiveError(const Driver& ide, const QString& good, const QString& bad) {
        QCOMPARE(ide.window().workspace().errorCount(), 0U);
        const std::string original = ide.editor().utf8();
        ide.select(good);
        const int line = ide.editor().caret().line;
        ide.type(bad);
        ide.settle();
        QVERIFY(ide.window().workspace().errorCount() > 0);
        QVERIFY(ide.editor().hasProblemMark(line));
        ide.editor().replaceText(original);
        ide.settle();
        QVERIFY(!ide.editor().hasProblemMark(line));
    }

    static void checkBreakpoint(const Driver& ide, const QString& text) {
        ide.clickGutter(text);
        const int line = ide.editor().caret().line;
        ide.move("debug");
        QCOMPARE(ide.step().event.location.line, line);
        QVERIFY(ide.step().event.number > 0 && !ide.editor().markedStep().isEmpty());
    }

    static void checkGraph(const Driver& ide, const QString& arc) {
        ide.trigger("showGraph");
        QTRY_VERIFY(wordsIn(ide.find<GraphView>("graph")).contains(arc));
    }

    static QString matrixText(const Driver& ide) { return wordsIn(ide.find<MatrixView>("matrix")); }

private slots:
    void gulp() {
        Driver ide;
        ide.openExample("questions", "Who steers the boat?");
        QCOMPARE(dialectShown(ide), "GULP");
        QCOMPARE(roleAt(ide, "agr:sg"), TextRole::Feature);
        QCOMPARE(roleAt(ide, "Subject)"), TextRole::Variable);
        QCOMPARE(wordsIn(ide.tree()), "sentence wh who vp v steers np det the nominal n boat");
        QVERIFY(matrixText(ide).contains("SEM which("));
        checkGraph(ide, "SEM");
        checkLiveError(ide, "[does]", "[does)");
        checkBreakpoint(ide, "det(sem:the(");
    }

    void gulpsWhyNotGivesTheFurthestWordAndTheClashThere() {
        Driver ide;
        ide.openExample("questions", "Who does the pilots trust?");
        const QString cause = ide.whyNot();
        for (const char* part : {"at the word 'pilots'", "'sg' clashes with 'pl' at agr",
                                 "aux(agr:sg)", "n(sem:M .. agr:pl)"})
            QVERIFY2(cause.contains(part), qPrintable(cause));
        QVERIFY(matrixText(ide).contains("sg ✗ pl"));
        ide.move("debugFault");
        QVERIFY2(ide.card("step").contains("clashes with"), qPrintable(ide.card("step")));
    }

    void gulpsEdOpensAFileInTheEditor() {
        Driver ide;
        ide.openExample("questions");
        const QString other = ide.folder().write("other.glp", "fresh(x).\n").c_str();
        ide.press("Alt+7");
        auto& console = ide.find<ConsolePanel>();
        QTRY_VERIFY(!console.transcript().isEmpty() && !console.isBusy());
        ide.type("ed '" + other + "'.");
        ide.press("Return");
        QTRY_COMPARE(ide.editor().path(), other);
    }

    void patr() {
        Driver ide;
        ide.openExample("passive", "The spies wait.");
        QCOMPARE(dialectShown(ide), "PATR-II");
        QCOMPARE(roleAt(ide, "Rule S"), TextRole::Keyword);
        QCOMPARE(roleAt(ide, "form> = finite"), TextRole::Feature);
        QCOMPARE(wordsIn(ide.tree()), "S NP Det the N spies VP V wait");
        QVERIFY(matrixText(ide).contains("AGENT") && matrixText(ide).contains("spy"));
        checkGraph(ide, "HEAD");
        ide.move("chart");
        QVERIFY(wordsIn(ide.find<ChartView>()).contains("NP"));
        QCOMPARE(ide.find<ChartView>().chartLayout()->bars.size(), 6U);
        checkLiveError(ide, "Word Ben: Name", "Word Ben: Nmae");
        checkBreakpoint(ide, "<VP subj> = <NP>");
    }

    void patrsWhyNotNamesBothTemplates() {
        Driver ide;
        ide.openExample("passive", "The spies waits.");
        const QString cause = ide.whyNot();
        for (const char* part : {"'pl' clashes with 'sg'", "Let PluralNoun", "Wait ThirdSing"})
            QVERIFY2(cause.contains(part), qPrintable(cause));
        QVERIFY(matrixText(ide).contains("pl ✗ sg"));
    }

    void ud() {
        Driver ide;
        ide.openExample("turkish", "Ali uyudu.");
        QCOMPARE(dialectShown(ide), "UD");
        QCOMPARE(roleAt(ide, "Declare"), TextRole::Keyword);
        QCOMPARE(roleAt(ide, "Vowel(a/e"), TextRole::Relation);
        checkLiveError(ide, "!Intransitive(run)", "!Intransitiv(run)");
        QVERIFY(!ide.find<QAction>("expand").isEnabled());

        ide.run("lex", "okudum");
        QVERIFY2(matrixText(ide).contains("where Member("), qPrintable(matrixText(ide)));
        QCOMPARE(ide.text("residueMessage"), "2 constraints are pending.");
        ide.move("expand");
        QVERIFY(ide.window().selection().count() > 1);

        ide.run("parse", "Ali uyudu.");
        checkBreakpoint(ide, "<M args> = <V args> -- NP");
    }

    void aUdGoalIsSeenToSuspendAndWake() {
        Driver ide;
        ide.openExample("turkish");
        ide.stopOnlyAt({StepKind::Suspend, StepKind::Wake});
        ide.debug("query", "!Member(a, List) !Member(List, [[b, a]])");
        ide.moveUntil("creep", "Exit suspend goal, Member");
        ide.moveUntil("creep", "Call wake goal, Member");
        QVERIFY(wordsIn(ide.find<MatrixView>("stepMatrix")).contains("[b,a]"));
    }

    void cuProlog() {
        Driver ide;
        ide.openExample("japanese", "taro wa hanako mo home ta");
        QCOMPARE(dialectShown(ide), "cu-Prolog");
        QCOMPARE(roleAt(ide, "pos/v"), TextRole::Feature);
        QCOMPARE(roleAt(ide, "Words, Sem"), TextRole::Variable);
        checkLiveError(ide, "portable(food).", "portable(food.");

        QCOMPARE(ide.text("position"), "1 of 1");
        QVERIFY2(matrixText(ide).contains("where c"), qPrintable(matrixText(ide)));
        ide.press("Ctrl+E");
        ide.settle();
        QCOMPARE(ide.text("position"), "1 of 2");
        QVERIFY(matrixText(ide).contains("praise(") && !matrixText(ide).contains("where"));
        ide.move("expand");
        QCOMPARE(ide.text("position"), "1 of 1");
        checkBreakpoint(ide, "word(Word, Sign),");
    }

    void aTransformationIsSteppedThroughBesideItsStacks() {
        Driver ide;
        ide.open({ide.folder()
                      .write("lists.cup", "member(X, [X|_]).\n"
                                          "member(X, [_|Z]) :- member(X, Z).\n"
                                          "append([], X, X).\n"
                                          "append([A|X], Y, [A|Z]) :- append(X, Y, Z).\n")
                      .c_str()});
        ide.stopOnlyAt({StepKind::Define, StepKind::Unfold, StepKind::Fold, StepKind::Suspend});
        ide.debug("query", "@ member(A, Z), append(X, Y, Z).");
        auto& stacks = ide.find<QPlainTextEdit>("stepNote");
        for (const char* step : {"Exit define", "Exit unfold", "Exit fold"}) {
            const QString before = stacks.toPlainText();
            ide.moveUntil("creep", step);
            QVERIFY2(stacks.isVisible() && stacks.toPlainText().contains("append("), step);
            QVERIFY(stacks.toPlainText() != before);
        }
        ide.moveUntil("creep", "Exit suspend");
        QVERIFY(!stacks.isVisible());
    }

    void anInequationIsShownButNotOfferedForExpansion() {
        Driver ide;
        ide.openGrammar("bot sub [a, b]. b sub [] intro [f:bot, g:bot].");
        ide.run("mgsat", "(f:X, g:(=\\= X))");
        QVERIFY(matrixText(ide).contains("≠"));
        QVERIFY(!ide.find<QAction>("expand").isEnabled());
    }

    void theDialectCanBeOverriddenAndIsRemembered() {
        Driver ide;
        ide.openGrammar(smallGrammar);
        QCOMPARE(dialectShown(ide), "ALE");
        ide.move("dialect:trale");
        QCOMPARE(dialectShown(ide), "TRALE");
        ide.open({ide.path("grammar.pl")});
        QCOMPARE(dialectShown(ide), "TRALE");
        ide.move("dialect:");
        QCOMPARE(dialectShown(ide), "ALE");
    }

    void theMenuOffersAnExampleOfEveryDialect() {
        Driver ide;
        ide.openGrammar(smallGrammar);
        std::set<std::string> offered;
        for (const QString& name : exampleNames()) {
            QVERIFY(ide.find<QAction>(name + "Example").isEnabled());
            offered.insert(dialectOfExample(name));
        }
        const std::vector<std::string> all = dialectNames();
        QVERIFY(offered == std::set(all.begin(), all.end()));
    }
};

const bool dialectsTestIsRegistered = registerTest<DialectsTest>();

} // namespace gramwright

#include "dialects_test.moc"
