#include "tests/app/ide/driver.h"
#include "tests/app/ide/grammars.h"
#include "tests/widgets/all_tests.h"
#include "widgets/chart/chart_view.h"

#include <QComboBox>
#include <QTest>
#include <QTextBrowser>

namespace gramwright {

class WhyNotTest : public QObject {
    Q_OBJECT

    static void pick(const Driver& ide, const char* name, const QString& text) {
        auto& box = ide.find<QComboBox>(name);
        box.setCurrentIndex(box.findText(text, Qt::MatchContains));
        QVERIFY2(box.currentIndex() >= 0, qPrintable(text));
        emit box.activated(box.currentIndex());
    }

    static void clickLink(const Driver& ide, const char* name, const QString& text) {
        auto& card = ide.find<QTextBrowser>(name);
        QTextCursor cursor = card.document()->find(text);
        QVERIFY2(!cursor.isNull(), qPrintable(card.toPlainText()));
        cursor.setPosition(cursor.selectionStart() + 2);
        QTest::mouseClick(card.viewport(), Qt::LeftButton, {}, card.cursorRect(cursor).center());
    }

private slots:
    void aClashIsNamedWithBothValuesAndTheirLines() {
        Driver ide;
        ide.openGrammar(smallGrammar, "kim sing");
        const QString cause = ide.whyNot();
        for (const char* part : {"clause", "number", "singular", "plural", "grammar.pl:4",
                                 "used at grammar.pl:6", "grammar.pl:9"})
            QVERIFY2(cause.contains(part), qPrintable(cause));
        auto& matrix = ide.find<MatrixView>("matrix");
        QVERIFY(matrix.isVisible() && wordsIn(matrix).contains("✗"));
        QCOMPARE(ide.editor().caret().line, 1);
        clickLink(ide, "explanation", "grammar.pl:9");
        QCOMPARE(ide.editor().nameAtCaret().text, "plural");

        ide.run("parse", "kim sings");
        QCOMPARE(ide.card("explanation"), "");
        QVERIFY(ide.tree().isVisible());
    }

    void aCauseLeadsToItsFailPort() {
        Driver ide;
        ide.openExample("english", "Her sleeps.");
        QVERIFY(ide.whyNot().contains("nominative"));
        ide.move("debugFault");
        QCOMPARE(ide.step().event.port, Port::Fail);
        QVERIFY2(ide.card("step").contains("nominative") && ide.card("step").contains("accusative"),
                 qPrintable(ide.card("step")));
    }

    void aCauseInAListOfDaughtersLeadsToItsLine() {
        Driver ide;
        ide.openExample("english", "Kim sees she.");
        QVERIFY2(ide.whyNot().count("used at") == 1, qPrintable(ide.card("explanation")));
        ide.move("debugFault");
        QCOMPARE(ide.step().event.port, Port::Fail);
        QVERIFY2(ide.card("step").contains("cats> Signs"), qPrintable(ide.card("step")));
    }

    void aFailedGoalIsNamed() {
        Driver ide;
        ide.openGrammar("bot sub [a, b]. w ---> a. never if prolog(fail).\n"
                        "r rule b ===> cat> a, cat> a, goal> never.",
                        "w w");
        QVERIFY2(ide.whyNot().contains("the goal"), qPrintable(ide.card("explanation")));
        const QAbstractItemModel& causes = *ide.find<QAbstractItemView>("causes").model();
        QVERIFY(!causes.match(causes.index(0, 0), Qt::DisplayRole, "never fails").isEmpty());
    }

    void theOtherKindsOfCauseAreShown() {
        Driver ide;
        ide.openExample("english", "Kim slepes.");
        QVERIFY2(ide.whyNot().contains("sleeps"), qPrintable(ide.card("explanation")));
        ide.run("parse", "The dog");
        QVERIFY2(ide.whyNot().contains("root"), qPrintable(ide.card("explanation")));
        ide.openGrammar(smallGrammar, "kim sings birds sing");
        QVERIFY2(ide.whyNot().contains("birds sing"), qPrintable(ide.card("explanation")));
    }

    void aRuleIsTriedOnChosenEdges() {
        Driver ide;
        ide.openGrammar(smallGrammar, "birds kim sing birds sing");
        ide.whyNot();
        QVERIFY(!ide.find<QAction>("tryRule").isEnabled());
        pick(ide, "triedEdge1", "“kim”");
        QCOMPARE(ide.find<QComboBox>("triedEdge2").count(), 2);
        pick(ide, "triedEdge2", "“sing”");
        ide.move("tryRule");
        QVERIFY2(ide.card("explanation").contains("singular"), qPrintable(ide.card("explanation")));

        auto& chart = ide.find<ChartView>();
        for (const int from : {3, 4}) {
            ide.move("chart");
            Driver::click(
                chart,
                std::ranges::find(chart.chartLayout()->bars, from, &ChartLayout::Bar::from)->box);
            ide.settle();
            ide.move("pickEdge");
        }
        ide.move("tryRule");
        QVERIFY(ide.card("explanation").contains("applies"));
        QVERIFY(wordsIn(ide.find<MatrixView>("matrix")).startsWith("s "));
    }

    void aValueLeadsToTheLineThatSetIt() {
        Driver ide;
        ide.openGrammar(smallGrammar, "birds sing");
        auto& matrix = ide.find<MatrixView>("nodeMatrix");
        ide.move("origin");
        QVERIFY(ide.card("originNote").startsWith("First click"));
        Driver::click(ide.tree(), ide.tree().treeLayout().nodes[1].label);
        ide.settle();
        Driver::click(matrix, itemAt(matrix, "number").name);
        ide.press("Ctrl+I");
        ide.settle();
        QVERIFY2(ide.card("originNote").startsWith("plural at number comes from grammar.pl:7"),
                 qPrintable(ide.card("originNote")));
        QCOMPARE(ide.editor().nameAtCaret().text, "plural");

        ide.run("lex", "kim");
        auto& word = ide.find<MatrixView>("matrix");
        Driver::click(word, itemAt(word, "number").name);
        ide.move("origin");
        QCOMPARE(ide.editor().caret().line, 4);
        clickLink(ide, "originNote", "grammar.pl:6");
        QCOMPARE(ide.editor().caret().line, 6);
    }
};

const bool whyNotTestIsRegistered = registerTest<WhyNotTest>();

} // namespace gramwright

#include "why_not_test.moc"
