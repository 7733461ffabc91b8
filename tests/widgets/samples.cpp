#include "tests/widgets/samples.h"

#include <QRegularExpression>
#include <QTest>

#include <map>

namespace gramwright {
namespace {

QStringList tokensOf(const QString& text, const QString& pattern) {
    QStringList tokens;
    for (const auto& match : QRegularExpression(pattern).globalMatch(text))
        tokens << match.captured();
    return tokens;
}

Structure::NodeId readNode(QStringList& tokens, Structure& structure,
                           std::map<int, Structure::NodeId>& tagged) {
    const auto id = static_cast<Structure::NodeId>(structure.nodes.size());
    Structure::Node node;
    if (tokens.front().startsWith('#')) {
        node.tag = tokens.takeFirst().mid(1).toInt();
        if (const auto [known, isNew] = tagged.emplace(node.tag, id); !isNew)
            return known->second;
    }
    node.saysNothing = tokens.front().endsWith('?');
    node.label = tokens.takeFirst().remove('?').toStdString();
    if (node.label == "_")
        node.label.clear();
    if (node.label.starts_with('$')) {
        node.kind = tokens.value(0) == "{" ? Structure::Kind::Compound : Structure::Kind::Atom;
        node.label.erase(0, 1);
    }
    if (node.label == "ne" || node.label == "nil")
        node.listRole = node.label == "ne" ? Structure::ListRole::Cell : Structure::ListRole::Empty;
    structure.nodes.emplace_back();
    if (tokens.value(0) == "{") {
        for (tokens.removeFirst(); tokens.front() != "}";) {
            const std::string feature = tokens.takeFirst().toStdString();
            node.arcs.push_back({node.kind == Structure::Kind::Typed ? feature : "",
                                 readNode(tokens, structure, tagged)});
        }
        tokens.removeFirst();
    }
    structure.nodes[id] = node;
    return id;
}

std::size_t readSubtree(QStringList& tokens, Tree& tree, int& gap) {
    tokens.removeFirst();
    const std::size_t index = tree.nodes.size();
    tree.nodes.emplace_back();
    Tree::Node node{
        .kind = Tree::Kind::Empty, .label = tokens.takeFirst().toStdString(), .from = gap};
    while (tokens.front() != ")") {
        if (tokens.front() == "(") {
            node.kind = Tree::Kind::Phrase;
            node.name = "rule";
            node.daughters.push_back(readSubtree(tokens, tree, gap));
        } else {
            node.kind = Tree::Kind::Word;
            node.name = tokens.takeFirst().toStdString();
            ++gap;
        }
    }
    tokens.removeFirst();
    node.to = gap;
    tree.nodes[index] = node;
    return index;
}

} // namespace

std::shared_ptr<const Structure> structureFrom(const QString& text) {
    QStringList tokens = tokensOf(text, "[{}]|[^{}:= ]+");
    Structure structure{.roots = {{}}};
    std::map<int, Structure::NodeId> tagged;
    readNode(tokens, structure, tagged);
    return std::make_shared<const Structure>(std::move(structure));
}

Tree treeFrom(const QString& text) {
    QStringList tokens = tokensOf(text, "[()]|[^() ]+");
    Tree tree;
    int gap = 0;
    readSubtree(tokens, tree, gap);
    return tree;
}

Hierarchy hierarchyFrom(const QString& text) {
    QStringList names = tokensOf(text, "[^:; ]+");
    names.removeDuplicates();
    Hierarchy hierarchy;
    for (const QString& name : names)
        hierarchy.types.push_back({.name = name.toStdString()});
    for (const QString& declaration : text.split(';')) {
        const QStringList parts = tokensOf(declaration, "[^: ]+");
        for (const QString& subtype : parts.mid(1))
            hierarchy.types[names.indexOf(parts.front())].subtypes.push_back(
                names.indexOf(subtype));
    }
    return hierarchy;
}

QStringList awkwardWords() {
    return {"<b>", "a_b", "&", "größe", "日本語", R"("q\n")", "[x]", "50%"};
}

QStringList textsOf(const Picture& picture) {
    QStringList texts;
    for (const Picture::Text& text : picture.texts)
        texts << text.text;
    return texts;
}

QString firstCollision(const Picture& picture) {
    constexpr QMarginsF rounding(0.1, 0.1, 0.1, 0.1);
    for (const Picture::Text& text : picture.texts) {
        if (!picture.bounds().contains(text.box()))
            return text.text + " leaves the picture";
        for (const Picture::Text& other : picture.texts) {
            if (&other != &text && (other.box() - rounding).intersects(text.box()))
                return text.text + " overlaps " + other.text;
        }
    }
    return {};
}

void clickOn(PictureView& view, const QRectF& area) {
    QTest::mouseClick(view.viewport(), Qt::LeftButton, {},
                      view.toViewport(area.center()).toPoint());
}

} // namespace gramwright
