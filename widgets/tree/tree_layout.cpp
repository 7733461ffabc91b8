#include "widgets/tree/tree_layout.h"

#include <algorithm>
#include <utility>

namespace gramwright {
namespace {

constexpr double sisterGap = 16;
constexpr double branchHeight = 17;
constexpr double stemHeight = 12;
constexpr double clearance = 2; ///< Between text and the end of a line.

class TreeSetter {
public:
    TreeSetter(const Tree& tree, TreeOptions options)
        : m_tree(tree), m_options(options), m_shapes(tree.nodes.size()) {
        m_layout.nodes.resize(tree.nodes.size());
    }

    /// A mother stands before her daughters, so plain loops go top-down and bottom-up.
    TreeLayout run() {
        for (std::size_t node = 0; node < m_shapes.size(); ++node)
            measure(node);
        for (std::size_t node = m_shapes.size(); node-- > 0;)
            arrangeDaughters(node);
        placeLevels();

        m_shapes.front().centre = Picture::margin + m_shapes.front().left;
        for (std::size_t node = 0; node < m_shapes.size(); ++node)
            draw(node);
        m_layout.picture.size = {m_shapes.front().centre + m_shapes.front().right + Picture::margin,
                                 m_wordBaseline + m_wordLine.descent + Picture::margin};
        return std::move(m_layout);
    }

private:
    struct Shape {
        std::optional<Picture::Text> label;
        std::optional<Picture::Text> rule;
        std::optional<Picture::Text> word;
        double centre = 0; ///< From the mother's centre until she is drawn.
        double left = 0;   ///< How far the subtree reaches from the centre.
        double right = 0;
    };

    /// The nodes at one depth share a baseline.
    struct Level {
        double ascent = 0;
        double depthBelow = 0;
        double baseline = 0;
    };

    Picture::Text text(const std::string& content, Face face, Ink ink) {
        const QString string = QString::fromStdString(content);
        return {.text = string, .extent = m_ruler.measure(string, face), .face = face, .ink = ink};
    }

    void measure(std::size_t index) {
        const Tree::Node& node = m_tree.nodes[index];
        Shape& shape = m_shapes[index];
        const std::size_t depth = m_layout.nodes[index].depth;
        for (const std::size_t daughter : node.daughters)
            m_layout.nodes[daughter] = {.mother = index, .depth = depth + 1};

        if (!isBareLeaf(node))
            shape.label = text(node.label.empty() ? node.name : node.label, Face::Roman, Ink::Text);
        if (node.kind == Tree::Kind::Word)
            shape.word = text(node.name, Face::Italic, Ink::Type);
        else if (node.kind == Tree::Kind::Empty)
            shape.word = text("t", Face::Italic, Ink::Muted);
        else if (m_options.showsRuleOf(node))
            shape.rule = text(node.name, Face::Small, Ink::Muted);

        const Extent label = shape.label ? shape.label->extent : Extent();
        const Extent rule = shape.rule ? shape.rule->extent : Extent();
        const Extent word = shape.word ? shape.word->extent : Extent();
        shape.left = shape.right = std::max({label.width, rule.width, word.width}) / 2;
        m_wordLine.ascent = std::max(m_wordLine.ascent, word.ascent);
        m_wordLine.descent = std::max(m_wordLine.descent, word.descent);

        m_levels.resize(std::max(m_levels.size(), depth + 1));
        Level& level = m_levels[depth];
        level.ascent = std::max(level.ascent, label.ascent);
        level.depthBelow = std::max(level.depthBelow, label.descent + rule.height());
    }

    void arrangeDaughters(std::size_t index) {
        const std::vector<std::size_t>& daughters = m_tree.nodes[index].daughters;
        if (daughters.empty())
            return;
        double width = -sisterGap;
        for (const std::size_t daughter : daughters) {
            Shape& shape = m_shapes[daughter];
            shape.centre = width + sisterGap + shape.left;
            width = shape.centre + shape.right;
        }
        const double middle =
            (m_shapes[daughters.front()].centre + m_shapes[daughters.back()].centre) / 2;
        for (const std::size_t daughter : daughters)
            m_shapes[daughter].centre -= middle;
        Shape& mother = m_shapes[index];
        mother.left = std::max(mother.left, middle);
        mother.right = std::max(mother.right, width - middle);
    }

    void placeLevels() {
        double bottom = Picture::margin - branchHeight;
        for (Level& level : m_levels) {
            level.baseline = bottom + branchHeight + level.ascent;
            bottom = level.baseline + level.depthBelow;
        }
        m_wordBaseline = bottom + stemHeight + m_wordLine.ascent;
    }

    QRectF put(Picture::Text placed, double centre, double baseline) {
        placed.origin = {centre - placed.extent.width / 2, baseline};
        return m_layout.picture.texts.emplace_back(std::move(placed)).box();
    }

    void draw(std::size_t index) {
        const Shape& shape = m_shapes[index];
        TreeLayout::Node& node = m_layout.nodes[index];
        std::vector<Picture::Stroke>& strokes = m_layout.picture.strokes;

        const double baseline = m_levels[node.depth].baseline;
        QPointF foot(shape.centre, baseline - m_levels[node.depth].ascent - clearance);
        if (shape.label) {
            node.label = put(*shape.label, shape.centre, baseline);
            if (shape.rule)
                node.label |=
                    put(*shape.rule, shape.centre, node.label.bottom() + shape.rule->extent.ascent);
            foot.setY(node.label.bottom() + clearance);
        }
        if (shape.word) {
            node.word = put(*shape.word, shape.centre, m_wordBaseline);
            node.label = shape.label ? node.label : node.word;
            const QPointF end(shape.centre, node.word.top() - clearance);
            strokes.push_back({.points = QList{foot, end}, .ink = Ink::Muted, .dotted = true});
        }
        const std::vector<std::size_t>& daughters = m_tree.nodes[index].daughters;
        for (const std::size_t daughter : daughters) {
            const Level& level = m_levels[node.depth + 1];
            m_shapes[daughter].centre += shape.centre;
            const QPointF end(m_shapes[daughter].centre, level.baseline - level.ascent - clearance);
            if (daughters.size() == 1 &&
                !m_shapes[daughter].label) // It goes on as the word's stem.
                strokes.push_back({.points = QList{foot, end}, .ink = Ink::Muted, .dotted = true});
            else
                strokes.push_back({.points = QList{foot, end}});
        }
    }

    const Tree& m_tree;
    TreeOptions m_options;
    Ruler m_ruler;
    std::vector<Shape> m_shapes;
    std::vector<Level> m_levels;
    Extent m_wordLine;
    double m_wordBaseline = 0;
    TreeLayout m_layout;
};

} // namespace

std::optional<std::size_t> TreeLayout::nodeAt(QPointF point) const {
    constexpr QMarginsF reach(4, 4, 4, 4);
    for (std::size_t index = 0; index < nodes.size(); ++index) {
        const Node& node = nodes[index];
        if (node.label.marginsAdded(reach).contains(point) || node.word.contains(point))
            return index;
    }
    return std::nullopt;
}

TreeLayout layOut(const Tree& tree, TreeOptions options) {
    return tree.nodes.empty() ? TreeLayout() : TreeSetter(tree, options).run();
}

} // namespace gramwright
