#include "app/ide/panels/console_panel.h"
#include "tests/app/ide/driver.h"
#include "tests/app/ide/grammars.h"
#include "tests/support/text_checks.h"
#include "tests/widgets/all_tests.h"
#include "widgets/chart/chart_view.h"
#include "widgets/graph/graph_view.h"
#include "widgets/profile/profile_table.h"
#include "widgets/tree/discriminant_list.h"

#include <QApplication>
#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QLineEdit>
#include <QTabBar>
#include <QTest>
#include <QTextBrowser>

namespace gramwright {

class ResultsTest : public QObject {
    Q_OBJECT

    const QString m_ambiguous = "Kim sees the bird in the garden.";

private slots:
    void aTypedSentenceIsDrawnAndItsNodesLeadToTheirRules() {
        Driver ide;
        ide.openExample("english");
        ide.press("Ctrl+L");
        ide.type("She gives them a book.");
        ide.press("Return");
        ide.settle();
        QVERIFY(ide.text("runStatus").startsWith("1 reading"));
        QVERIFY2(wordsIn(ide.tree()).startsWith("S specifier_head NP she"),
                 qPrintable(wordsIn(ide.tree())));
        auto& matrix = ide.find<MatrixView>("nodeMatrix");
        QVERIFY(wordsIn(matrix).contains("finite"));

        Driver::click(ide.tree(), ide.tree().treeLayout().nodes[1].label);
        ide.settle();
        QVERIFY(wordsIn(matrix).contains("nominative"));
        QCOMPARE(ide.editor().nameAtCaret().text, "she");
    }

    void foldsAMatrixAndFollowsATag() {
        Driver ide;
        ide.openExample("english", "Kim sleeps.");
        ide.press("Ctrl+2");
        auto& matrix = ide.find<MatrixView>("matrix");
        Driver::click(matrix, itemAt(matrix, "cat").name);
        QVERIFY(!wordsIn(matrix).contains("finite"));

        // The event's value is written under CAT, so following its tag unfolds that again.
        const int event =
            matrix.outline().structure()[itemAt(matrix, "facts:tl:hd:args:hd").node].tag;
        Driver::click(matrix, itemAt(matrix, "facts:tl:hd:args:hd").tag);
        QCOMPARE(matrix.currentPath(), "cat:index");
        QCOMPARE(matrix.litTag(), event);
        ide.press("Ctrl+C");
        QCOMPARE(QApplication::clipboard()->text(), "cat:index");
        ide.press("Ctrl+V");
        QVERIFY(!ide.editor().isModified());
        QVERIFY(wordsIn(matrix).contains("finite"));
    }

    void comparesTwoReadings() {
        Driver ide;
        ide.openExample("english", m_ambiguous);
        QCOMPARE(ide.text("position"), "1 of 2");
        ide.press("Ctrl+P");
        ide.settle();
        QCOMPARE(ide.text("position"), "2 of 2");
        auto& pinned = ide.find<TreeView>("pinnedTree");
        QVERIFY(pinned.isVisible());
        QVERIFY(!pinned.differing().empty() && !ide.tree().differing().empty());
        const auto& matrix = ide.find<MatrixView>("matrix");
        QVERIFY(matrix.outline().difference(itemAt(matrix, "facts").node).matters());
        QVERIFY(!matrix.outline().difference(itemAt(matrix, "gap").node).matters());
        ide.press("Ctrl+P");
        QVERIFY(!pinned.isVisible());
    }

    void narrowsReadingsByAConstituent() {
        Driver ide;
        ide.openExample("english", m_ambiguous);
        ide.press("Ctrl+Shift+N");
        ide.settle();
        auto& list = ide.find<DiscriminantList>();
        const QModelIndexList rows = list.model()->match(list.model()->index(0, 1), Qt::DisplayRole,
                                                         "the bird in the garden");
        QCOMPARE(rows.size(), 1);
        Driver::click(list, rows.front());
        ide.settle();
        QCOMPARE(ide.text("position"), "1 of 1");
        QVERIFY(wordsIn(ide.tree()).contains("noun_modifier"));
    }

    void aChartEdgeLeadsToItsMatrixTreeAndRule() {
        Driver ide;
        ide.openGrammar(smallGrammar, "sing birds sing");
        QVERIFY(ide.tree().picture().isEmpty());
        ide.press("Alt+4");
        auto& chart = ide.find<ChartView>();
        QTRY_VERIFY(wordsIn(chart).contains("clause"));
        Driver::click(chart, chart.chartLayout()->bars.back().box);
        ide.settle();
        QCOMPARE(wordsIn(ide.tree()), "s clause np birds vp sing");
        QCOMPARE(wordsIn(ide.find<MatrixView>("nodeMatrix")), "s NUMBER plural");
        QCOMPARE(ide.editor().nameAtCaret().text, "clause");
        QCOMPARE(chart.daughterBars().size(), 2U);

        ide.find<QLineEdit>("chartDescription").setFocus();
        ide.type("vp");
        ide.press("Return");
        QTRY_COMPARE(chart.chartLayout()->edgesShown, 2U);
        ide.type("x");
        ide.press("Return");
        QTRY_VERIFY(ide.text("chartMessage").contains("vpx"));
    }

    void anActiveEdgeShowsItsDaughtersSoFar() {
        Driver ide;
        ide.openGrammar(smallGrammar, "birds birds");
        ide.press("Alt+4");
        auto& chart = ide.find<ChartView>();
        auto& active = ide.find<QCheckBox>("chartActive");
        QTRY_VERIFY(active.isVisible());
        QVERIFY(!wordsIn(chart).contains("clause"));
        QTest::keyClick(&active, Qt::Key_Space);
        QTRY_VERIFY(wordsIn(chart).contains("clause •"));
        Driver::click(chart, chart.chartLayout()->bars.back().box);
        ide.settle();
        QCOMPARE(wordsIn(ide.tree()), "… clause np birds");
        QCOMPARE(wordsIn(ide.find<MatrixView>("nodeMatrix")), "s NUMBER plural");
    }

    void aNodeIsShownAsBuiltOrAsInTheReading() {
        Driver ide;
        ide.openExample("english", "Kim sleeps.");
        auto& matrix = ide.find<MatrixView>("nodeMatrix");
        Driver::click(ide.tree(), ide.tree().treeLayout().nodes[1].word);
        ide.settle();
        QVERIFY(wordsIn(matrix).contains("noun") && !wordsIn(matrix).contains("nominative"));
        ide.press("Ctrl+Shift+R");
        QTRY_VERIFY(wordsIn(matrix).contains("nominative"));
    }

    void unifiesTwoWordsAndMarksTheirClash() {
        Driver ide;
        ide.openGrammar(smallGrammar);
        ide.run("lex", "kim");
        ide.press("Ctrl+P");
        ide.run("lex", "birds");
        ide.press("Ctrl+Shift+P");
        ide.settle();
        QCOMPARE(wordsIn(ide.find<MatrixView>("matrix")), "np NUMBER singular ✗ plural");
    }

    void unifyingRunsTheGrammarsConstraints() {
        Driver ide;
        ide.openGrammar("bot sub [l, r, value]. value sub [a, b].\n"
                        "l sub [both, only_l] intro [f:value]. r sub [both, only_r].\n"
                        "both cons (f:a).\n"
                        "left ---> f:b. right ---> r.");
        ide.run("lex", "left");
        ide.press("Ctrl+P");
        ide.run("lex", "right");
        ide.press("Ctrl+Shift+P");
        ide.settle();
        QCOMPARE(wordsIn(ide.find<MatrixView>("matrix")), "both F b ✗ a");
    }

    void anErrorInAQuestionIsShown() {
        Driver ide;
        ide.openGrammar("bot sub [s, n].\n"
                        "w ---> n.\n"
                        "pair rule s ===> cat> n, cat> n, goal> prolog(once_only).\n"
                        ":- dynamic(seen/0).\n"
                        "once_only :- (seen -> throw(bang) ; assertz(seen)).");
        ide.run("parse", "w w");
        ide.trigger("showTree");
        Driver::click(ide.tree(), ide.tree().treeLayout().nodes[1].word);
        ide.settle();
        ide.press("Ctrl+Shift+R");
        ide.settle();
        VERIFY_CONTAINS(ide.text("runMessage").toStdString(), "bang");
        ide.press("Ctrl+Shift+R");
        ide.settle();
        QCOMPARE(ide.text("runMessage"), "");
    }

    void generatesFromADescription() {
        Driver ide;
        ide.openExample("spanish");
        ide.run("generate", "s, sem:(seek, actor:speaker, target:ana)");
        auto& list = ide.find<ItemList>("sentences");
        const auto& tabs = ide.find<QTabBar>("pages");
        QCOMPARE(tabs.tabText(tabs.currentIndex()), "Sentences");
        QTRY_VERIFY(tabs.rect().contains(tabs.tabRect(tabs.currentIndex()).center()));
        QVERIFY(list.isVisible());
        const QModelIndexList rows =
            list.model()->match(list.model()->index(0, 0), Qt::DisplayRole, "busco a ana");
        QCOMPARE(rows.size(), 1);
        Driver::click(list, rows.front());
        ide.settle();
        QVERIFY(ide.tree().isVisible() && wordsIn(ide.tree()).contains("busco"));
    }

    void aTypeShowsItsFeaturesAndLeadsToItsDeclaration() {
        Driver ide;
        ide.openGrammar(smallGrammar);
        ide.press("Ctrl+4");
        auto& view = ide.find<GraphView>("types");
        QTRY_VERIFY(wordsIn(view).contains("NUMBER  number"));
        Driver::click(view, view.boxOf(ide.window().workspace().glossary()->types().find("cat")));
        QVERIFY(ide.find<QTextBrowser>("typeCard").toPlainText().contains("s, np, vp"));
        ide.press("Return");
        QCOMPARE(ide.editor().caret().line, 2);
    }

    void theProfileCountsWhatEachRuleBuilt() {
        Driver ide;
        ide.openGrammar(smallGrammar, "kim sings");
        ide.press("Alt+6");
        const QAbstractItemModel& table = *ide.find<ProfileTable>().model();
        QTRY_COMPARE(table.index(0, 0).data().toString(), "clause");
        QCOMPARE(table.index(0, 3).data().toString(), "1");
    }

    void showsAWordADescriptionAndAQuery() {
        Driver ide;
        ide.openExample("english");
        auto& matrix = ide.find<MatrixView>("matrix");
        ide.run("lex", "them");
        QVERIFY(matrix.isVisible() && wordsIn(matrix).contains("accusative"));
        ide.run("mgsat", "agr:plural");
        QCOMPARE(wordsIn(matrix), "thing AGR plural");
        ide.run("query", "append(X, Y, [base])");
        QCOMPARE(ide.text("position"), "1 of 2");
        ide.run("mgsat", "plurel");
        QVERIFY(ide.text("runMessage").contains("plural"));
    }

    void stopEndsARunawayParse() {
        Driver ide;
        ide.openGrammar(endlessGrammar);
        ide.press("Ctrl+L");
        ide.type("spin");
        ide.press("Return");
        QCOMPARE(ide.text("runStatus"), "Running…");
        ide.press("Alt+0");
        ide.press("Esc");
        ide.settle();
        QCOMPARE(ide.text("runStatus"), "Stopped");

        ide.press("Ctrl+R");
        ide.run("parse", "rest");
        QVERIFY(wordsIn(ide.tree()).contains("rest"));
    }

    void awkwardWordsAndACycleAreDrawnInEveryView() {
        Driver ide;
        ide.openGrammar(awkwardGrammar, "<b> a_b & größe 日本語");
        QCOMPARE(wordsIn(ide.tree()), "<i> all w <b> w a_b w & w größe w 日本語");
        QVERIFY(wordsIn(ide.find<MatrixView>("nodeMatrix")).contains("<i> GRÖßE_A"));
        ide.press("Ctrl+3");
        QTRY_COMPARE(wordsIn(ide.find<GraphView>("graph")), "GRÖßE_A <i>");
        ide.press("Alt+4");
        QTRY_VERIFY(wordsIn(ide.find<ChartView>()).endsWith("0 <b> 1 a_b 2 & 3 größe 4 日本語 5"));
        ide.press("Ctrl+4");
        QTRY_VERIFY(wordsIn(ide.find<GraphView>("types")).contains("<i> GRÖßE_A"));
    }

    void theConsoleAnswersCompletesAndStops() {
        Driver ide;
        ide.openGrammar(endlessGrammar);
        ide.press("Alt+7");
        auto& console = ide.find<ConsolePanel>();
        QTRY_VERIFY(console.transcript().contains("rules: 1") && !console.isBusy());
        ide.type("query forev");
        ide.press("Tab");
        ide.type(".");
        ide.press("Return");
        QTRY_VERIFY(console.transcript().contains("query forever.") && console.isBusy());
        ide.press("Esc");
        QTRY_VERIFY(!console.isBusy());

        ide.select("rest");
        ide.type("fresh");
        ide.press("Alt+7");
        ide.type("export_words(user, ' ').");
        ide.press("Return");
        QTRY_VERIFY2(console.transcript().contains("fresh"), qPrintable(console.transcript()));
    }

    void exportsATree() {
        Driver ide;
        ide.openGrammar(smallGrammar, "kim sings");
        ide.press("Ctrl+Shift+E");
        ide.chooseFile(ide.path("figure"));
        QTRY_VERIFY(ide.folder().read("figure.svg").find(">sings</text>") != std::string::npos);
        ide.press("Ctrl+Shift+X");
        QVERIFY(QApplication::clipboard()->text().contains("\\begin{forest}"));
    }

    void runsASuiteAndOpensAChangedItem() {
        Driver ide;
        ide.folder().write("g.pl", smallGrammar);
        ide.folder().write("g.suite", "gramwright-suite 1\nbirds sing\nkim sings\n* kim sing\n");
        ide.open({ide.folder()
                      .write("g.gramwright", "gramwright-project 1\nfile = g.pl\nsuite = g.suite\n")
                      .c_str()});
        ide.trigger("recordBaseline");
        QTRY_COMPARE(ide.text("suiteMessage"), "Recorded g.baseline.");
        QVERIFY(ide.text("suiteSummary").startsWith("3 of 3 pass"));

        ide.select("number:singular");
        ide.type("number:number");
        ide.press("Ctrl+T");
        QTRY_VERIFY(ide.text("suiteSummary").startsWith("1 of 3 pass"));
        auto& list = ide.find<ItemList>("verdicts");
        const QModelIndex change = list.model()->index(0, 0, list.model()->index(1, 0));
        QVERIFY2(change.data().toString().contains("<number>"),
                 qPrintable(change.data().toString()));
        Driver::click(list, change);
        ide.settle();
        QVERIFY(wordsIn(ide.tree()).contains("kim"));
        QCOMPARE(ide.find<MatrixView>("nodeMatrix").currentPath(), "number");
    }

    void aGrammarsOwnExamplesRootsAndOrderOfFeaturesAreUsed() {
        Driver ide;
        ide.folder().write("signature",
                           "type_hierarchy\nbot\n  name first:x second:x\n  verb\n  x\n.\n");
        ide.openGrammar(R"(signature(signature).
kim ---> name ; verb.
decl_symbol(name).
examples(['* Kim kim.', '  Kim.']).
second <<< first.
)");
        ide.settle();
        QVERIFY(ide.text("runStatus").startsWith("1 reading"));
        QCOMPARE(ide.find<QLineEdit>("root").placeholderText(), "name");
        QCOMPARE(ide.find<QComboBox>("input").currentText(), "Kim.");
        QCOMPARE(ide.find<QComboBox>("input").itemText(1), "Kim kim.");
        auto& matrix = ide.find<MatrixView>("matrix");
        ide.run("mgsat", "first:X, second:X");
        QVERIFY(itemAt(matrix, "second").name.top() < itemAt(matrix, "first").name.top());
    }

    void aGrammarsOwnTestItemsAreListedAndRun() {
        Driver ide;
        ide.folder().write("signature", "type_hierarchy\nbot\n  name\n  verb\n.\n");
        ide.openGrammar(R"(signature(signature).
kim ---> name.
t(1, "Kim.", name, 1, 'a name').
t(2, "Kim.", verb, 0, 'no verb').
)");
        ide.settle();
        QVERIFY(wordsIn(ide.tree()).contains("kim"));
        QVERIFY(ide.text("suiteSummary").startsWith("2 test items"));
        ide.trigger("tests");
        auto& list = ide.find<ItemList>("verdicts");
        Driver::click(list, list.model()->index(1, 0));
        ide.settle();
        QVERIFY(ide.text("runStatus").startsWith("0 readings"));
        ide.press("Ctrl+T");
        QTRY_VERIFY(ide.text("suiteSummary").startsWith("2 of 2 pass"));
    }
};

const bool resultsTestIsRegistered = registerTest<ResultsTest>();

} // namespace gramwright

#include "results_test.moc"
