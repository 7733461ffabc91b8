#include "tests/widgets/all_tests.h"
#include "widgets/debugger/step_look.h"
#include "widgets/debugger/step_tree_view.h"

#include <QSignalSpy>
#include <QTest>

namespace gramwright {

class StepTreeTest : public QObject {
    Q_OBJECT

    /// Reads "c1 c2 e2 f1": the first letter of each port, and its depth.
    static StepTree treeOf(const QString& ports) {
        StepTree tree;
        for (const QString& port : ports.split(' ')) {
            const PortMark mark{port.mid(1).toUInt(),
                                static_cast<Port>(QString("cerf").indexOf(port[0]))};
            tree.append({&mark, 1});
        }
        return tree;
    }

    static QString rowsOf(const StepTree& tree, PortNumber position) {
        const StepRows shown = tree.rowsAt(position);
        QStringList texts;
        for (const StepRows::Row& row : shown.rows) {
            texts << QString("%1%2-%3 %4")
                         .arg(shown.current == texts.size() ? "*" : "")
                         .arg(row.first)
                         .arg(row.last)
                         .arg(row.outcome ? portText(*row.outcome) : "?");
        }
        return texts.join(", ");
    }

    const QString m_run = "c1 c2 e2 e1 c1 f1 r1 r2 f2 c2";

private slots:
    void onlyTheRowsAroundThePositionLieOpen() {
        const StepTree tree = treeOf(m_run);
        QCOMPARE(rowsOf(tree, 0), "*0-3 Exit, 4-5 Fail, 6-9 ?");
        QCOMPARE(rowsOf(tree, 2), "0-3 Exit, *1-2 Exit, 4-5 Fail, 6-9 ?");
        QCOMPARE(rowsOf(tree, 9), "0-3 Exit, 4-5 Fail, 6-9 ?, 7-8 Fail, *9-9 ?");
    }

    void aFoldLastsUntilItHidesThePosition() {
        StepTree tree = treeOf(m_run);
        tree.setOpen(0, true);
        tree.setOpen(6, false);
        QCOMPARE(rowsOf(tree, 7), "0-3 Exit, 1-2 Exit, 4-5 Fail, *6-9 ?");
        tree.reveal(7);
        QCOMPARE(rowsOf(tree, 7), "0-3 Exit, 1-2 Exit, 4-5 Fail, 6-9 ?, *7-8 Fail, 9-9 ?");
    }

    void truncatingOpensStepsAgain() {
        StepTree tree = treeOf(m_run);
        tree.truncate(2);
        QCOMPARE(rowsOf(tree, 1), "0-1 ?, *1-1 ?");
    }

    void aStepThatAnExceptionLeftHasNoOutcome() {
        QCOMPARE(rowsOf(treeOf("c1 c2 c3 c2 e2 e1"), 2), "0-5 Exit, 1-2 ?, *2-2 ?, 3-4 Exit");
    }

    void onlyTheRowsWithinReachAreListed() {
        constexpr auto many = static_cast<PortNumber>(3 * StepTree::reach);
        const StepTree wide = treeOf("c1 " + QString("c2 f2 ").repeated(many) + "f1");
        QCOMPARE(wide.rowsAt(many + 1).rows.size(), 2 * StepTree::reach + 1);
        const StepRows atEnd = wide.rowsAt(wide.size() - 1);
        QCOMPARE(atEnd.rows.size(), StepTree::reach + 1);
        QCOMPARE(atEnd.rows[atEnd.current.value()].outcome, Port::Fail);
        QCOMPARE(atEnd.rows[atEnd.current.value()].depth, 1U);

        QStringList calls;
        for (PortNumber depth = 1; depth <= many; ++depth)
            calls << QString("c%1").arg(depth);
        const StepRows deep = treeOf(calls.join(' ')).rowsAt(many - 1);
        QCOMPARE(deep.rows.size(), StepTree::reach + 1);
        QCOMPARE(deep.current, StepTree::reach);
    }

    void theViewAsksOnlyForWhatIsInSight() {
        StepTree tree;
        const std::array marks{PortMark{1, Port::Call}, PortMark{1, Port::Fail}};
        for (int step = 0; step < 100'000; ++step)
            tree.append(marks);
        StepTreeView view;
        view.resize(500, 200);
        view.show();
        std::vector<PortNumber> wanted;
        connect(&view, &StepTreeView::eventsWanted,
                [&](const std::vector<PortNumber>& ports) { wanted = ports; });
        view.setRows(std::make_shared<StepRows>(tree.rowsAt(150'000)));
        QVERIFY(wanted.size() < 30 && std::ranges::count(wanted, 150'000) == 1);

        const QSignalSpy chosen(&view, &StepTreeView::portChosen);
        QTest::mouseClick(view.viewport(), Qt::LeftButton, {},
                          view.boxesOf(*view.rows().current - 1).outcome.center());
        QCOMPARE(chosen.value(0).value(0).toUInt(), 149'999U);
    }
};

const bool stepTreeTestIsRegistered = registerTest<StepTreeTest>();

} // namespace gramwright

#include "step_tree_test.moc"
