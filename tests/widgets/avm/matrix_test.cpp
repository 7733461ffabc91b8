#include "engine/print/line_form.h"
#include "engine/reader/operators.h"
#include "tests/widgets/all_tests.h"
#include "tests/widgets/samples.h"
#include "widgets/avm/clash_mark.h"
#include "widgets/avm/matrix_latex.h"
#include "widgets/avm/matrix_view.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QTest>

namespace gramwright {

class MatrixTest : public QObject {
    Q_OBJECT

    static const MatrixLayout::Item& itemAt(const MatrixView& view, const QString& path) {
        for (const MatrixLayout::Item& item : view.matrix().items) {
            if (view.outline().path(item.use) == path)
                return item;
        }
        qFatal("nothing is drawn at %s", qPrintable(path));
    }

    static QStringList drawn(const QString& text, const MatrixOptions& options = {}) {
        return textsOf(layOut(MatrixOutline(structureFrom(text), options)).picture);
    }

private slots:
    void bracketsHoldTheirContentsAndValuesLineUp() {
        const MatrixLayout layout = layOut(MatrixOutline(structureFrom(
            "sign{a:#1=x{deep:y{e:z f:z}} longer:ne{hd:#1 tl:ne{hd:w{g:z} tl:nil}} 日本:größe}")));
        QCOMPARE(firstCollision(layout.picture), "");
        QSet<int> valueLefts;
        for (const MatrixLayout::Item& item : layout.items) {
            const QRectF whole = item.tag | item.value;
            if (item.parent)
                QVERIFY(layout.items[*item.parent].value.contains(whole | item.name));
            if (item.parent == 0)
                valueLefts << qRound(whole.left());
        }
        QCOMPARE(valueLefts.size(), 1);
    }

    void aSharedValueIsWrittenOnceNearestTheRoot() {
        QCOMPARE(drawn("s{a:t{c:#1=x} b:#1}").count("x"), 1);
        const MatrixOutline outline(structureFrom("s{a:t{c:#1=x} b:#1}"));
        QCOMPARE(outline.path(outline.home(2)), "b");
    }

    void cyclesEnd() {
        QCOMPARE(drawn("#1=s{self:#1}").count("1"), 2);
        QVERIFY(drawn("#1=ne{hd:x tl:#1}").contains("|"));
    }

    void aDeepStructureNeedsNoStack() {
        constexpr Structure::NodeId depth = 50'000;
        Structure chain{.roots = {{}}};
        for (Structure::NodeId node = 1; node < depth; ++node)
            chain.nodes.push_back({.label = "t", .arcs = {{"f", node}}});
        chain.nodes.push_back({.label = "end"});
        QCOMPARE(layOut(MatrixOutline(std::make_shared<Structure>(chain))).items.size(), depth);
    }

    void aTermThatSharingMakesHugeIsCutShort() {
        Structure doubling{.roots = {{}}};
        for (Structure::NodeId node = 1; node <= 60; ++node)
            doubling.nodes.push_back({Structure::Kind::Compound, "and", {{"", node}, {"", node}}});
        doubling.nodes.push_back({Structure::Kind::Atom, "ring"});
        const QString label = MatrixOutline(std::make_shared<Structure>(doubling)).label(0);
        QVERIFY(label.contains("and(ring,ring)") && label.endsWith("…"));
        QCOMPARE(label.size(), 10'001);
    }

    void hidesAndOrdersFeatures() {
        const QString text = "s{a:x b:dull? c:y}";
        QCOMPARE(drawn(text).join(' '), "s A C x y");
        QCOMPARE(drawn(text, {.hideUninformative = false}).join(' '), "s A B C x dull y");
        QCOMPARE(drawn(text, {.hidden = {.features = {"a"}, .types = {"s"}}}).join(' '), "C y");
        QCOMPARE(drawn(text, {.leadingFeatures = {"c"}}).join(' '), "s C A y x");
    }

    void anUntypedStructureIsItsBrackets() {
        const MatrixOutline outline(structureFrom("_{a:#1=_ b:#1 c:_{d:$x}}"));
        const Picture picture = layOut(outline).picture;
        QCOMPARE(textsOf(picture).join(' ').simplified(), "A B C 1 1 D x");
        QCOMPARE(picture.strokes.size(), 3 * 2 + 2U); // Three pairs of brackets, and two tags.
        QCOMPARE(toLatex(outline).text.simplified().section("avm{", 1),
                 R"([ a & \tag{1}\,[\ ] \\ b & \tag{1} \\ c & [ d & \textnormal{x} ] ]})");
    }

    void aStructureInsideATermIsAMatrix() {
        MatrixView view;
        view.show();
        view.setStructure(structureFrom(
            "_{plain:$f{1:$a 2:$b} hold:$.{1:$g{1:_{case:$nom} 2:$a} 2:$.{1:$b 2:$[]}}}"));
        const QStringList texts = textsOf(view.picture());
        QVERIFY(texts.contains("f(a,b)") && texts.contains("g(") && texts.contains("CASE"));
        QVERIFY(!texts.contains("|"));
        QCOMPARE(firstCollision(view.picture()), "");
        QVERIFY(view.markup().text.contains(R"(< \textnormal{g\symbol{40}}[)"));
        clickOn(view, itemAt(view, "hold:1").label);
        QVERIFY(!textsOf(view.picture()).contains("CASE"));
        view.search("nom");
        QCOMPARE(view.currentPath(), "hold:1:1:case");
    }

    void anOperatorStandsBetweenItsStructures() {
        Structure structure = *structureFrom("$/{1:$/{1:_{a:$x} 2:$y} 2:$z}");
        structure.operators = std::make_shared<OperatorTable>(OperatorTable::standard());
        const Markup latex = toLatex(MatrixOutline(std::make_shared<Structure>(structure)));
        QCOMPARE(latex.text.section("avm{", 1).remove("\\textnormal").simplified(),
                 R"({\symbol{40}}[ a & {x} ]{ / }{y}{\symbol{41}}{ / }{z}})");
    }

    void aValueThatIsSharedOnlyWithHiddenFeaturesHasNoTag() {
        const QString text = "s{a:#1=x b:#2=y c:#2 d:#1}";
        QCOMPARE(drawn(text).join(' '), "s A B C D 1 x 2 y 2 1");
        QCOMPARE(drawn(text, {.hidden = {.features = {"d"}}}).join(' '), "s A B C x 1 y 1");
    }

    void aPendingGoalIsTiedToItsValuesAndKeepsItsNotation() {
        Structure structure = *structureFrom("_{a:_ b:$x}");
        const std::vector<Structure::Arc> arcs = structure[structure.roots[0].node].arcs;
        structure.residue = {{"{} ++ {}", {arcs[0].target, arcs[1].target}},
                             {"=\\=", {arcs[0].target, arcs[1].target}}};
        const MatrixOutline outline(std::make_shared<Structure>(structure));
        const Picture picture = layOut(outline).picture;
        QCOMPARE(textsOf(picture).count("1"), 3);
        QVERIFY(textsOf(picture).contains("++") && textsOf(picture).contains("≠"));
        QCOMPARE(firstCollision(picture), "");
        QVERIFY(toLatex(outline).text.contains(R"(\avm{\tag{1}} ++ \avm{\textnormal{x}})"));
    }

    void aClashIsFoundInsideATerm() {
        const MarkedStructure marked =
            withClash(*structureFrom("$s{1:_{agr:$du} 2:_{agr:$sg}}"), 0, {"agr"}, "sg", "pl");
        QCOMPARE(marked.clashes.size(), 1U);
        MatrixView view;
        view.setMarked(marked);
        QCOMPARE(view.currentPath(), "2:agr");
    }

    void whatIsSharedWithoutATagGetsOne() {
        Structure structure = *structureFrom("_{a:#1=$f{1:_{c:$x}} b:#1}");
        structure.nodes[1].tag = 0;
        const QStringList texts =
            textsOf(layOut(MatrixOutline(std::make_shared<Structure>(structure))).picture);
        QCOMPARE(texts.count("1"), 2);
        QCOMPARE(texts.count("x"), 1);
    }

    void showsAnInequationBelow() {
        Structure structure = *structureFrom("s{a:#1=x b:#2=x}");
        structure.residue.push_back({"=\\=", {1, 2}});
        const Picture picture =
            layOut(MatrixOutline(std::make_shared<Structure>(structure))).picture;
        QVERIFY(textsOf(picture).contains("≠"));
        QCOMPARE(textsOf(picture).count("2"), 2);
    }

    void foldsSurviveANewStructure() {
        MatrixView view;
        view.show();
        view.setStructure(structureFrom("s{a:t{c:inner} b:y}"));
        clickOn(view, itemAt(view, "a").name);
        QVERIFY(!textsOf(view.picture()).contains("inner"));
        view.setStructure(structureFrom("s{a:t{c:other} b:z}"));
        QVERIFY(!textsOf(view.picture()).contains("other"));
        view.unfoldAll();
        QVERIFY(textsOf(view.picture()).contains("other"));
    }

    void searchUnfoldsAndAPathIsCopied() {
        MatrixView view;
        view.show();
        view.setStructure(structureFrom("s{a:t{c:ne{hd:x tl:ne{hd:needle tl:nil}}}}"));
        clickOn(view, itemAt(view, "a").name);
        view.search("NEED");
        QCOMPARE(view.matchCount(), 1U);
        QTest::keyClick(&view, Qt::Key_C, Qt::ControlModifier);
        QCOMPARE(QGuiApplication::clipboard()->text(), "a:c:tl:hd");
    }

    void comparingMarksValuesSharingAndExtras() {
        const auto ours = structureFrom("s{a:x b:#1=y c:#1 d:t{e:z} same:z}");
        const auto found = compare(*ours, *structureFrom("s{a:w b:y c:y d:t same:z}"));
        QCOMPARE(found[1].kind, Difference::Kind::Value);
        QCOMPARE(found[2].kind, Difference::Kind::Sharing);
        QCOMPARE(found[4].kind, Difference::Kind::Added);
        QVERIFY(found[0].below && found[3].below && !found[5].matters());
    }

    void comparingLooksInsideTerms() {
        const auto found = compare(*structureFrom("$f{1:_{a:$x b:$y c:_} 2:$z}"),
                                   *structureFrom("$f{1:_{a:$x b:$w c:_{d:$v}} 2:$z}"));
        QVERIFY(found[0].below && found[0].kind == Difference::Kind::None);
        QVERIFY(!found[2].matters() && !found[5].matters());
        QCOMPARE(found[3].kind, Difference::Kind::Value);
        QCOMPARE(found[4].kind, Difference::Kind::Value);
    }

    void marksEveryClashOfAUnification() {
        MatrixView view;
        view.setMarked(withClashes({.structure = *structureFrom("s{a:both b:#1=sg c:#1 d:sg}"),
                                    .clashes = {{{"c"}, "sg", "pl"}, {{"d"}, "sg", "du"}}}));
        QVERIFY(textsOf(view.picture()).contains("sg ✗ pl"));
        QVERIFY(textsOf(view.picture()).contains("sg ✗ du"));
        QVERIFY(view.outline().showsDifference(itemAt(view, "c").node));
        QVERIFY(!view.outline().showsDifference(itemAt(view, "a").node));
    }
};

const bool matrixTestIsRegistered = registerTest<MatrixTest>();

} // namespace gramwright

#include "matrix_test.moc"
