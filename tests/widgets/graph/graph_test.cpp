#include "tests/support/inline_grammar.h"
#include "tests/support/text_checks.h"
#include "tests/widgets/all_tests.h"
#include "tests/widgets/samples.h"
#include "widgets/graph/graph_view.h"
#include "widgets/graph/structure_graph.h"
#include "widgets/types/type_card.h"
#include "widgets/types/type_graph.h"

#include <QScopeGuard>
#include <QSignalSpy>
#include <QTest>
#include <QTextDocument>

namespace gramwright {

class GraphTest : public QObject {
    Q_OBJECT

private slots:
    void sharingIsOneNodeAndCyclesDraw() {
        const GraphLayout layout =
            layOut(graphOf(*structureFrom("#1=s{a:#2=größe b:#2 c:t{back:#1} self:#1}"), {}).graph);
        QCOMPARE(layout.boxes.size(), 3U);
        QCOMPARE(textsOf(layout.picture).size(), 3 + 5);
        QCOMPARE(firstCollision(layout.picture), "");
    }

    void drawsUntypedStructuresAndThoseInsideTerms() {
        const StructureGraph drawn =
            graphOf(*structureFrom("_{a:#1=_{c:_} b:$f{1:#1 2:$g{1:$x}}}"), {});
        QStringList nodes;
        for (const Graph::Node& node : drawn.graph.nodes)
            nodes << node.lines.front().text;
        QCOMPARE(nodes.join(' '), "• • f( ) [ ] g(x)");
        QCOMPARE(drawn.graph.arcs.size(), 5U);
    }

    void foldsWhatHasNoRoomUnlessItIsChosen() {
        const auto structure = structureFrom("s{a:t{c:x d:y} b:z}");
        QCOMPARE(graphOf(*structure, {}, {.mostNodes = 3}).graph.nodes.size(), 3U);
        QCOMPARE(
            graphOf(*structure, {}, {.mostNodes = 3, .chosen = {{1, false}}}).graph.nodes.size(),
            5U);
    }

    void nodesAreChosenByMouseAndKeys() {
        GraphView view;
        view.show();
        view.setGraph(layOut(graphOf(*structureFrom("s{a:t{b:x}}"), {}).graph));
        const QSignalSpy chosen(&view, &GraphView::nodeChosen);
        clickOn(view, view.boxOf(1));
        QTest::keyClick(&view, Qt::Key_Right);
        QTest::keyClick(&view, Qt::Key_Space);
        QCOMPARE(chosen.size(), 2);
        QCOMPARE(chosen.back().front().toInt(), 2);
    }

    void withoutGraphvizTheMessageNamesThePackage() {
        const auto restore = qScopeGuard([path = qgetenv("PATH")] { qputenv("PATH", path); });
        qputenv("PATH", "/nonexistent");
        const Graph graph = graphOf(*structureFrom("s"), {}).graph;
        VERIFY_CONTAINS(messageThrownBy<GraphvizError>([&] { layOut(graph); }), "'graphviz'");
    }

    void asksTheEngineForTheJoinsOfTypesThatMeet() {
        GrammarSource source =
            inlineSource("bot sub [a, b, c]. a sub [deep, ab]. b sub [ab]. ab sub [deep].");
        source.wantsOutline = true;
        const TypeOrder types(*compile(source).hierarchy);
        const auto type = [&](const char* name) { return *types.find(name); };
        QVERIFY(types.joinsOf(type("a")) == (std::map{std::pair(type("b"), type("ab"))}));
        QVERIFY(types.joinsOf(type("c")).empty());
    }

    void aLargeHierarchyIsCutAroundItsCentre() {
        const TypeOrder types(hierarchyFrom("bot: a b; a: c d; b: e f g h i; c: j"));
        QStringList texts = textsOf(layOut(graphOf(types, *types.find("c"), 7)).picture);
        texts.sort();
        QCOMPARE(texts.join(','), "a,b …,bot,c,d,j");
        QCOMPARE(graphOf(types, *types.find("c")).nodes.size(), types.size());
    }

    void aCardShowsNamesAsTyped() {
        Hierarchy hierarchy = hierarchyFrom("bot: <b>; <b>: &");
        hierarchy.types[1].constraint = "x<y";
        QTextDocument card;
        card.setHtml(typeCard(TypeOrder(hierarchy), 2));
        QVERIFY(card.toPlainText().startsWith('&'));
        QVERIFY2(card.toPlainText().contains("x<y  (from <b>)"), qPrintable(card.toPlainText()));
    }
};

const bool graphTestIsRegistered = registerTest<GraphTest>();

} // namespace gramwright

#include "graph_test.moc"
