#include "tests/widgets/all_tests.h"
#include "tests/widgets/samples.h"
#include "widgets/tree/discriminant_list.h"
#include "widgets/tree/tree_view.h"

#include <QAbstractItemModelTester>
#include <QSignalSpy>
#include <QTest>

namespace gramwright {

class TreeTest : public QObject {
    Q_OBJECT

    const Tree m_high = treeFrom("(S (NP i) (VP (VP (V see) (NP it)) (PP there)))");
    const Tree m_low = treeFrom("(S (NP i) (VP (V see) (NP (NP it) (PP there))))");

private slots:
    void wordsShareALineAndMothersAreCentred() {
        const Tree tree =
            treeFrom("(AVeryLongLabel (NP 日本語) (VP (V extraordinarily) (NP) (X (Y (Z a)))))");
        const TreeLayout layout = layOut(tree);
        QCOMPARE(firstCollision(layout.picture), "");
        QSet<double> baselines;
        for (const Picture::Text& text : layout.picture.texts) {
            if (text.face == Face::Italic)
                baselines << text.origin.y();
        }
        QCOMPARE(baselines.size(), 1);
        QVERIFY(textsOf(layout.picture).contains("t"));
        const auto centre = [&](std::size_t node) { return layout.nodes[node].label.center().x(); };
        QCOMPARE(centre(0), (centre(1) + centre(2)) / 2);
    }

    void nodesAreChosenByMouseAndKeys() {
        TreeView view;
        view.show();
        view.setTree(m_high);
        const QSignalSpy chosen(&view, &TreeView::nodeSelected);
        clickOn(view, view.treeLayout().nodes[1].word);
        QCOMPARE(view.selected(), 1U);
        QTest::keyClick(&view, Qt::Key_Right);
        QTest::keyClick(&view, Qt::Key_Down);
        QCOMPARE(view.selected(), 3U);
        QCOMPARE(chosen.size(), 3);
    }

    void marksWhatAnotherTreeLacks() {
        QCOMPARE(nodesLacking(m_high, m_low), std::vector<std::size_t>{3});
        QVERIFY(nodesLacking(m_low, m_low).empty());
    }

    void aChoiceKeepsThenRulesOutThenLetsGo() {
        Discriminants found;
        found.add(m_high);
        found.add(m_low);
        DiscriminantList list;
        const QAbstractItemModelTester tester(list.model());
        list.setDiscriminants(found, {"i", "see", "it", "there"});
        QCOMPARE(list.model()->rowCount(), 2);
        QCOMPARE(list.model()->index(0, 1).data().toString(), "see it");

        list.setCurrentIndex(list.model()->index(0, 0));
        for (const auto& expected : std::vector<std::vector<std::size_t>>{{0}, {1}, {0, 1}}) {
            QTest::keyClick(&list, Qt::Key_Return);
            QCOMPARE(list.discriminants().remaining(), expected);
        }
    }
};

const bool treeTestIsRegistered = registerTest<TreeTest>();

} // namespace gramwright

#include "tree_test.moc"
