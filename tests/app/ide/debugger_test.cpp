#include "tests/app/ide/driver.h"
#include "tests/app/ide/grammars.h"
#include "tests/widgets/all_tests.h"
#include "widgets/chart/chart_view.h"
#include "widgets/debugger/step_tree_view.h"

#include <QApplication>
#include <QCheckBox>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QSettings>
#include <QSlider>
#include <QTabBar>
#include <QTest>

namespace gramwright {
namespace {

constexpr std::string_view lexicon = R"(bot sub [cat, agr, number].
cat sub [s, np, vp] intro [agr:agr].
agr intro [number:number].
number sub [singular, plural].
one macro agr:number:singular.
kim ---> np, @one.
birds ---> np, agr:number:plural.
sings ---> vp, @one.
sing ---> vp, agr:number:plural.
)";

constexpr std::string_view rules = R"(clause rule
  (s, agr:Agr) ===>
  cat> (np, agr:Agr),
  cat> (vp, agr:Agr),
  goal> counted(Agr).

counted(number:singular) if true.
counted(number:plural) if true.
)";

} // namespace

class DebuggerTest : public QObject {
    Q_OBJECT

    using State = DebugSession::State;

    /// Leaves the second file in front.
    static void openTwoFiles(Driver& ide, const QString& sentence) {
        ide.open({ide.folder().write("lexicon.pl", lexicon).c_str(),
                  ide.folder().write("rules.pl", rules).c_str()},
                 sentence);
        ide.find<Documents>().open(ide.path("rules.pl"));
    }

    static std::vector<int> breakpointLines(const Driver& ide) {
        std::vector<int> lines;
        for (const Breakpoint& point : ide.window().debugging().setup().settings().breakpoints)
            lines.push_back(point.line);
        return lines;
    }

    static void clickEdge(const Driver& ide, std::string_view name) {
        auto& chart = ide.find<ChartView>();
        for (const ChartLayout::Bar& bar : chart.chartLayout()->bars) {
            if (chart.chartLayout()->chart->edges[bar.edges.front()].name == name) {
                Driver::click(chart, bar.box);
                return ide.settle();
            }
        }
        throw std::runtime_error("the chart has no such edge");
    }

    static std::size_t barCount(const Driver& ide) {
        return ide.find<ChartView>().chartLayout()->bars.size();
    }

private slots:
    void aBreakpointInTheSecondFileIsHitAndAllFourPortsAreSeen() {
        Driver ide;
        openTwoFiles(ide, "birds sing");
        ide.clickGutter("goal> counted");
        ide.find<Documents>().open(ide.path("lexicon.pl"));
        ide.move("debug");
        QCOMPARE(ide.editor().path(), ide.path("rules.pl"));
        QCOMPARE(ide.editor().caret().line, 5);
        QCOMPARE(ide.editor().markedStep(), "counted(Agr)");
        QCOMPARE(ide.stepText(), "Call resolve goal, counted/1");
        QVERIFY2(ide.card("step").startsWith(ide.stepText() + " rules.pl:5"),
                 qPrintable(ide.card("step")));
        QVERIFY(wordsIn(ide.find<MatrixView>("variables")).contains("Agr"));
        const QAbstractItemModel& stack = *ide.find<QAbstractItemView>("stack").model();
        QVERIFY(!stack.match(stack.index(0, 0), Qt::DisplayRole, "apply rule, clause").isEmpty());

        const std::uint32_t goal = ide.step().event.step;
        for (const char* port : {"Exit", "Redo", "Fail"}) {
            ide.moveUntil("creep", port + QString(" resolve goal, counted/1"));
            QCOMPARE(ide.step().event.step, goal);
            QVERIFY(ide.card("step").startsWith(port));
        }
        ide.press("F5");
        ide.settle();
        QVERIFY(ide.card("step").contains("1 reading"));
        QVERIFY(wordsIn(ide.tree()).contains("birds"));
        ide.move("leapBack");
        QCOMPARE(ide.step().event.step, goal);
    }

    void aFailPortShowsItsClashAndOneCanStepBack() {
        Driver ide;
        openTwoFiles(ide, "kim sing");
        ide.clickGutter("cat> (vp");
        ide.move("debug");
        auto& matrix = ide.find<MatrixView>("stepMatrix");
        QString before;
        for (; ide.step().event.port != Port::Fail; ide.move("creep"))
            before = ide.card("step") + wordsIn(matrix);
        for (const char* part : {"singular", "plural", "clashes with", "agr:number"})
            QVERIFY2(ide.card("step").contains(part), qPrintable(ide.card("step")));
        QVERIFY(matrix.isVisible() && wordsIn(matrix).contains("✗"));
        QCOMPARE(matrix.outline().difference(itemAt(matrix, "agr:number").node).kind,
                 Difference::Kind::Clash);

        ide.press("Shift+F6");
        ide.settle();
        QCOMPARE(ide.card("step") + wordsIn(matrix), before);
    }

    void aForcedFailureLosesTheReadingAndRetryBringsItBack() {
        Driver ide;
        openTwoFiles(ide, "kim sings");
        ide.clickGutter("goal> counted");
        ide.move("debug");
        ide.move("fail");
        QCOMPARE(ide.stepText(), "Fail resolve goal, counted/1");
        QVERIFY(!ide.find<QAction>("fail").isEnabled());
        ide.move("leap");
        QVERIFY(ide.card("step").contains("0 readings"));

        ide.move("leapBack");
        ide.move("creep");
        ide.move("retry");
        QCOMPARE(ide.stepText(), "Call resolve goal, counted/1");
        ide.move("skip");
        QCOMPARE(ide.stepText(), "Exit resolve goal, counted/1");
        ide.move("leap");
        QVERIFY(ide.card("step").contains("1 reading"));
    }

    void theChartGrowsAndAnEdgeCanBeRefused() {
        Driver ide;
        openTwoFiles(ide, "kim sings");
        ide.move("debug");
        ide.move("chart");
        QCOMPARE(barCount(ide), 0U);
        ide.moveUntil("nextEdge", "add edge, clause");
        QCOMPARE(barCount(ide), 2U);
        ide.move("creep");
        QCOMPARE(barCount(ide), 3U);
        ide.move("back");
        QCOMPARE(barCount(ide), 2U);
        QCOMPARE(ide.find<QAction>("fail").iconText(), "Overrule");
        ide.move("fail");
        ide.move("leap");
        QCOMPARE(barCount(ide), 2U);
        QVERIFY(ide.card("step").contains("0 readings"));

        ide.move("abort");
        QCOMPARE(barCount(ide), 3U);
        QVERIFY(ide.tree().isVisible() && wordsIn(ide.tree()).contains("kim"));
        QCOMPARE(ide.editor().markedStep(), "");
    }

    void aRetractedEdgeIsNoDaughter() {
        Driver ide;
        openTwoFiles(ide, "kim sings");
        ide.move("debug");
        ide.move("chart");
        ide.moveUntil("nextEdge", "kim");
        clickEdge(ide, "sings");
        ide.move("retractEdge");
        QVERIFY(ide.find<ChartView>().chartLayout()->chart->edges[0].isRetracted);
        ide.move("leap");
        QVERIFY(ide.card("step").contains("0 readings"));
    }

    void anEdgeLeadsToTheStepThatMadeIt() {
        Driver ide;
        openTwoFiles(ide, "kim sings");
        ide.move("chart");
        clickEdge(ide, "clause");
        ide.move("goToStep");
        QVERIFY2(ide.stepText().startsWith("Call add edge, clause"), qPrintable(ide.stepText()));

        ide.move("chart");
        clickEdge(ide, "sings");
        QVERIFY(wordsIn(ide.find<MatrixView>("stepMatrix")).startsWith("vp"));
        ide.move("goToStep");
        QCOMPARE(ide.stepText(), "Call add edge, 'sings'");
        QCOMPARE(ide.editor().path(), ide.path("lexicon.pl"));
    }

    void aStepInAMacroShowsBothLinesAndWhatItChanged() {
        Driver ide;
        openTwoFiles(ide, "kim sings");
        ide.debug("lex", "kim");
        ide.moveUntil("creep", "Exit add type, singular");
        QVERIFY2(ide.card("step").contains("lexicon.pl:5") &&
                     ide.card("step").contains("used at lexicon.pl:6"),
                 qPrintable(ide.card("step")));
        auto& matrix = ide.find<MatrixView>("stepMatrix");
        QVERIFY(matrix.outline().showsDifference(itemAt(matrix, "agr:number").node));

        Driver::click(matrix, itemAt(matrix, "agr").name);
        matrix.setZoom(1.5);
        ide.move("creep");
        ide.move("back");
        QVERIFY(!wordsIn(matrix).contains("singular"));
        QCOMPARE(matrix.zoom(), 1.5);
    }

    void theTreeOfStepsAndTheSliderLeadToAnyPort() {
        Driver ide;
        openTwoFiles(ide, "kim sing");
        ide.move("debug");
        const QString first = ide.stepText();
        ide.move("leap");
        auto& steps = ide.find<StepTreeView>();
        const auto clickOn = [&](QRect StepTreeView::RowBoxes::*part) {
            steps.scrollTo(0);
            QTest::mouseClick(steps.viewport(), Qt::LeftButton, {},
                              (steps.boxesOf(0).*part).center());
            ide.settle();
        };
        const std::size_t folded = steps.rows().rows.size();
        clickOn(&StepTreeView::RowBoxes::arrow);
        QVERIFY(steps.rows().rows.size() > folded && !steps.textOf(1).isEmpty());
        clickOn(&StepTreeView::RowBoxes::outcome);
        QCOMPARE(ide.step().event.number, steps.rows().rows[0].last);
        clickOn(&StepTreeView::RowBoxes::text);
        QCOMPARE(ide.stepText(), first);

        ide.find<QSlider>("ports").setValue(7);
        ide.settle();
        QVERIFY(ide.text("debugPosition").startsWith("8 of "));
    }

    void aConditionOnThePortAndADescriptionIsObeyed() {
        Driver ide;
        openTwoFiles(ide, "kim sings birds sing");
        ide.clickGutter("goal> counted", Qt::RightButton);
        QWidget& dialog = *QApplication::activeModalWidget();
        for (QCheckBox* box : dialog.findChildren<QCheckBox*>())
            box->setChecked(box->text() == "Exit");
        dialog.findChild<QLineEdit*>("description")->setText("number:singular");
        ide.clickButton("OK");
        ide.move("debug");
        QCOMPARE(ide.step().event.port, Port::Exit);
        QVERIFY(wordsIn(ide.find<MatrixView>("stepMatrix")).contains("singular"));

        DebugSetup& setup = ide.window().debugging().setup();
        DebugSetup::Entry misspelt = setup.entries().front();
        misspelt.breakpoint.description = "singuler";
        setup.put(misspelt);
        ide.settle();
        QVERIFY(ide.text("breakpointMessage").contains("singuler"));
    }

    void aBreakpointThatIsNeverReachedIsMentioned() {
        Driver ide;
        openTwoFiles(ide, "kim sing");
        ide.clickGutter("goal> counted");
        ide.move("debug");
        QVERIFY(ide.text("runMessage").contains("never comes to the breakpoint"));
    }

    void theLeashDecidesWhereCreepingStops() {
        Driver ide;
        openTwoFiles(ide, "kim sings");
        auto& leash = ide.find<QAbstractItemView>("leash");
        leash.setCurrentIndex(leash.model()->index(static_cast<int>(StepKind::Relation), 0));
        ide.trigger("leashOne");
        ide.move("debug");
        ide.move("creep");
        QCOMPARE(ide.stepText(), "Call resolve goal, counted/1");
    }

    void aConditionOnTheSpanOrTheCountIsObeyed() {
        Driver ide;
        openTwoFiles(ide, "kim sings birds sing");
        const auto numberAtFirstHit = [&](Breakpoint point) {
            point.file = ide.path("rules.pl").toStdString();
            point.line = 5;
            ide.window().debugging().setup().put({point});
            ide.move("debug");
            return wordsIn(ide.find<MatrixView>("variables")).section(' ', -1);
        };
        QCOMPARE(numberAtFirstHit({}), "plural"); // The parser works from the right.
        QCOMPARE(numberAtFirstHit({.count = 2}), "singular");
        QCOMPARE(numberAtFirstHit({.span = {{0, 1}}}), "singular");
    }

    void oneCanGoByLinesStepOutAndSkipAKindAsAWhole() {
        Driver ide;
        openTwoFiles(ide, "kim sings");
        ide.clickGutter("goal> counted");
        ide.move("debug");
        auto& pages = ide.find<QTabBar>("pages");
        QTRY_VERIFY(pages.rect().contains(pages.tabRect(pages.currentIndex())));
        QCOMPARE(pages.tabText(pages.currentIndex()), "Step");
        ide.move("nextLine");
        QCOMPARE(ide.editor().caret().line, 7);
        ide.move("stepOut");
        QCOMPARE(ide.stepText(), "Exit resolve goal, counted/1");

        ide.move("leapBack");
        QAbstractItemModel& leash = *ide.find<QAbstractItemView>("leash").model();
        leash.setData(leash.index(static_cast<int>(StepKind::Relation), 1), Qt::Checked,
                      Qt::CheckStateRole);
        ide.move("creep");
        QCOMPARE(ide.stepText(), "Call build the mother of rule clause");
    }

    void aDiscardCanBeOverruled() {
        Driver ide;
        ide.openGrammar("bot sub [a, s]. a sub [b]. w ---> a. w ---> b.", "w");
        ide.move("subsumption");
        ide.move("debug");
        ide.moveUntil("nextEdge", "discard");
        ide.move("fail");
        ide.move("leap");
        QVERIFY2(ide.card("step").contains("2 readings"), qPrintable(ide.card("step")));
    }

    void constraintsWokenGoalsAndGenerationHaveSteps() {
        Driver ide;
        ide.openExample("swedish");
        ide.stopOnlyAt({StepKind::Constraint, StepKind::Wake});
        ide.move("debug");
        ide.moveUntil("creep", "Call enforce the constraint");
        ide.moveUntil("creep", "Call wake goal");
        const std::uint32_t depth = ide.step().event.depth;
        ide.stopOnlyAt({StepKind::Description, StepKind::Suspend});
        ide.move("creep");
        QCOMPARE(ide.step().event.depth, depth + 1);

        ide.openExample("turkish");
        ide.debug("generate", "<* sem> = past(sleep(ali))");
        ide.move("leap");
        QVERIFY2(ide.card("step").contains("Ali uyudu"), qPrintable(ide.card("step")));
    }

    void breakpointsFollowEditsAndAreRemembered() {
        Driver ide;
        openTwoFiles(ide, "kim sings");
        ide.clickGutter("goal> counted");
        ide.clickGutter("cat> (np");
        ide.clickGutter("cat> (np");
        ide.press("Ctrl+Home");
        ide.press("Return");
        QCOMPARE(breakpointLines(ide), std::vector{6});
        ide.editor().replaceText("\n\n" + ide.editor().utf8());
        QCOMPARE(breakpointLines(ide), std::vector{8});
        ide.move("debug");
        QCOMPARE(ide.editor().markedStep(), "counted(Agr)");
        ide.press("Ctrl+S");

        // The file is now as it was at first, and has no tab.
        ide.open({ide.path("lexicon.pl"), ide.folder().write("rules.pl", rules).c_str()});
        ide.debug("parse", "kim sings");
        QCOMPARE(ide.step().event.location.line, 5);
        QCOMPARE(breakpointLines(ide), std::vector{5});
    }

    void breakpointsInALaterOrABrokenFormatDoNoHarm() {
        const Driver ide;
        const QString later = R"({"version":2,"breakpoints":[{"file":"a.pl","line":3}]})";
        QSettings().setValue("later", later);
        DebugSetup setup("later");
        QVERIFY(setup.entries().empty());
        setup.put({{.file = "a.pl", .line = 1}});
        QCOMPARE(QSettings().value("later").toString(), later);

        QSettings().setValue("broken", R"({"version":1,"breakpoints":[7,{"line":-1}]})");
        QVERIFY(DebugSetup("broken").entries().empty());
        const DebugSetup::Entry full{
            {"b.pl", 4, {Port::Redo}, {{1, 3}}, "np", 5, true}, "x", false};
        DebugSetup("broken").put(full);
        QVERIFY(DebugSetup("broken").entries() == std::vector{full});
    }

    void anEditMarksTheRunAsOld() {
        Driver ide;
        openTwoFiles(ide, "kim sings");
        ide.clickGutter("goal> counted");
        ide.move("debug");
        ide.press("Ctrl+Home");
        ide.press("Return");
        ide.settle();
        QVERIFY(ide.text("runMessage").contains("has changed"));
        ide.move("skip");
        QCOMPARE(ide.editor().markedStep(), "counted(Agr)");
        ide.move("run");
        QCOMPARE(ide.window().debugging().state(), State::Idle);
    }

    void aRunawayLeapIsPausedAndOneCanGoBack() {
        Driver ide;
        ide.openGrammar(endlessGrammar, "rest");
        ide.debug("parse", "spin");
        DebugSession& session = ide.window().debugging();
        ide.trigger("leap");
        Driver::waitUntil("the run", [&] { return session.state() == State::Running; });
        QVERIFY(!ide.find<QAction>("creep").isEnabled());
        ide.find<QAction>("stop").trigger();
        QCOMPARE(session.state(), State::Pausing);
        QVERIFY(!ide.find<QAction>("pause").isEnabled());
        ide.settle();
        QCOMPARE(session.state(), State::Paused);
        const PortNumber position = ide.step().event.number;
        ide.move("back");
        QCOMPARE(ide.step().event.number, position - 1);
        session.jumpTo(position + 200'000);
        ide.settle();
        QCOMPARE(ide.step().event.number, position + 200'000);

        ide.trigger("leap");
        ide.move("abort");
        QCOMPARE(session.state(), State::Idle);
    }

    void aQueryShowsWhatItHasPrintedSoFar() {
        Driver ide;
        ide.openGrammar("bot sub [a].\nsay(a) if prolog(write(one)), prolog(write(two)).\n");
        ide.debug("query", "say(X)");
        const auto& output = ide.find<QPlainTextEdit>("debugOutput");
        ide.move("leap");
        QCOMPARE(output.toPlainText(), "onetwo");
        while (output.toPlainText() == "onetwo")
            ide.move("back");
        QCOMPARE(output.toPlainText(), "one");
    }

    void anInputThatCannotRunSaysWhy() {
        Driver ide;
        ide.openGrammar(smallGrammar);
        ide.debug("parse", "kim snigs");
        QCOMPARE(ide.window().debugging().state(), State::Ended);
        QVERIFY(ide.card("step").contains("snigs"));
    }
};

const bool debuggerTestIsRegistered = registerTest<DebuggerTest>();

} // namespace gramwright

#include "debugger_test.moc"
