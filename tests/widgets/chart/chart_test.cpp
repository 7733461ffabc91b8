#include "tests/widgets/all_tests.h"
#include "tests/widgets/samples.h"
#include "widgets/chart/chart_view.h"
#include "widgets/chart/edge_table.h"

#include <QAbstractItemModelTester>
#include <QSignalSpy>
#include <QTest>

namespace gramwright {

class ChartTest : public QObject {
    Q_OBJECT

    static std::shared_ptr<ChartSummary> smallChart() {
        using enum Tree::Kind;
        return std::make_shared<ChartSummary>(ChartSummary{
            .words = {"a", "<b>", "c"},
            .edges = {
                {.kind = Word, .name = "a", .label = "Det", .from = 0, .to = 1, .inReading = true},
                {.kind = Word, .name = "<b>", .label = "N", .from = 1, .to = 2},
                {.kind = Empty, .label = "NP", .from = 2, .to = 2},
                {.name = "a_long_rule", .label = "NP", .from = 0, .to = 2, .daughters = {0, 1}},
                {.name = "clause", .label = "S", .from = 0, .to = 3, .daughters = {3}},
                {.name = "clause", .label = "S", .from = 1, .to = 3, .active = true}}});
    }

private slots:
    void barsHoldTheirTextAndDoNotMeet() {
        const ChartLayout layout = layOut(smallChart(), {.withActive = true});
        QCOMPARE(layout.bars.size(), 6U);
        QCOMPARE(firstCollision(layout.picture), "");
        for (const ChartLayout::Bar& bar : layout.bars) {
            for (const ChartLayout::Bar& other : layout.bars)
                QVERIFY(&bar == &other || !bar.box.intersects(other.box));
            for (const Picture::Text& text : layout.picture.texts)
                QVERIFY(bar.box.contains(text.box()) || !bar.box.intersects(text.box()));
        }
    }

    void filters() {
        const auto shown = [](const ChartFilter& filter) {
            return layOut(smallChart(), filter).edgesShown;
        };
        QCOMPARE(shown({}), 5U);
        QCOMPARE(shown({.rule = "clause"}), 1U);
        QCOMPARE(shown({.from = 1, .to = 2}), 2U);
        QCOMPARE(shown({.among = std::vector<EdgeId>{1, 3}}), 2U);
        QCOMPARE(shown({.onlyInReadings = true}), 1U);
    }

    void manyEdgesShareTheBarOfTheirSpan() {
        const std::shared_ptr<ChartSummary> chart = smallChart();
        chart->edges.resize(1000, chart->edges[3]);
        chart->edges[500].inReading = true;
        const ChartLayout layout = layOut(chart);
        QCOMPARE(layout.bars.size(), 5U);
        QCOMPARE(layout.bars[*layout.barOf[3]].edges.front(), 500U);

        EdgeTable table;
        const QAbstractItemModelTester tester(&table);
        table.setEdges(chart, layout.bars[*layout.barOf[3]].edges);
        QCOMPARE(table.rowCount({}), 995);
    }

    void aClickLightsDaughtersAndMothers() {
        const auto layout = std::make_shared<ChartLayout>(layOut(smallChart()));
        ChartView view;
        view.show();
        view.setChart(layout);
        const QSignalSpy chosen(&view, &ChartView::edgeChosen);
        clickOn(view, layout->bars[*layout->barOf[3]].box);
        QCOMPARE(chosen.size(), 1);
        QCOMPARE(view.daughterBars(), (std::set{*layout->barOf[0], *layout->barOf[1]}));
        QCOMPARE(view.motherBars(), std::set{*layout->barOf[4]});
        QTest::keyClick(&view, Qt::Key_Up);
        QCOMPARE(view.selectedBar(), layout->barOf[4]);
    }
};

const bool chartTestIsRegistered = registerTest<ChartTest>();

} // namespace gramwright

#include "chart_test.moc"
