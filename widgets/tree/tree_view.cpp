#include "widgets/tree/tree_view.h"

#include "widgets/controls/wording.h"
#include "widgets/tree/constituents.h"
#include "widgets/tree/tree_latex.h"

#include <QKeyEvent>

#include <limits>
#include <utility>

namespace gramwright {

TreeView::TreeView(QWidget* parent) : PictureView(Qt::AlignCenter, parent) {
    setAccessibleName(tr("Tree"));
    zoomToFit();
}

void TreeView::setTree(Tree tree) {
    m_tree = std::move(tree);
    m_selected = 0;
    m_hovered.reset();
    m_differing.clear();
    setOptions(m_options);
    if (!m_layout.nodes.empty())
        ensureVisible(m_layout.nodes.front().label);
}

void TreeView::setOptions(TreeOptions options) {
    m_options = options;
    m_layout = layOut(m_tree, m_options);
    refresh();
}

Markup TreeView::markup() const {
    return toLatex(m_tree, m_options);
}

void TreeView::compareWith(const Tree& other) {
    m_differing = other.nodes.empty() ? std::vector<std::size_t>() : nodesLacking(m_tree, other);
    viewport()->update();
}

void TreeView::setSelected(std::size_t node) {
    m_selected = node;
    if (node < m_layout.nodes.size())
        ensureVisible(m_layout.nodes[node].label);
    viewport()->update();
}

void TreeView::select(std::size_t node) {
    setSelected(node);
    emit nodeSelected(node);
}

std::size_t TreeView::neighbour(int direction) const {
    const TreeLayout::Node& from = m_layout.nodes[m_selected];
    std::size_t nearest = m_selected;
    double shortest = std::numeric_limits<double>::infinity();
    for (std::size_t index = 0; index < m_layout.nodes.size(); ++index) {
        const TreeLayout::Node& node = m_layout.nodes[index];
        const double distance = (node.label.center().x() - from.label.center().x()) * direction;
        if (node.depth == from.depth && distance > 0 && distance < shortest) {
            nearest = index;
            shortest = distance;
        }
    }
    return nearest;
}

void TreeView::paintBehind(QPainter& painter, const QRectF& /*area*/) const {
    constexpr QMarginsF room(3, 0, 3, 0);
    for (const std::size_t node : m_differing)
        paintWash(painter, m_layout.nodes[node].label + room, Ink::Change);
    if (m_hovered)
        paintWash(painter, m_layout.nodes[*m_hovered].label + room, Ink::Shade);
    paintWash(painter, m_layout.nodes[m_selected].label + room, Ink::Selection);
}

void TreeView::click(QPointF point) {
    if (const auto node = m_layout.nodeAt(point))
        select(*node);
}

bool TreeView::hover(std::optional<QPointF> point) {
    const auto node = point ? m_layout.nodeAt(*point) : std::nullopt;
    if (std::exchange(m_hovered, node) != node)
        viewport()->update();
    return node.has_value();
}

QString TreeView::toolTipAt(QPointF point) const {
    const auto index = m_layout.nodeAt(point);
    if (!index)
        return {};
    const Tree::Node& node = m_tree.nodes[*index];
    QString tip = tr("Empty category");
    if (node.kind != Tree::Kind::Empty) {
        tip = (node.kind == Tree::Kind::Word ? tr("Word %1") : tr("Rule %1"))
                  .arg(QString::fromStdString(node.name));
    }
    if (node.source.line > 0)
        tip += '\n' + placeText(node.source);
    return tip;
}

void TreeView::keyPressEvent(QKeyEvent* event) {
    if (m_tree.nodes.empty()) {
        PictureView::keyPressEvent(event);
        return;
    }
    const std::vector<std::size_t>& daughters = m_tree.nodes[m_selected].daughters;
    switch (event->key()) {
    case Qt::Key_Up:
        return select(m_layout.nodes[m_selected].mother.value_or(0));
    case Qt::Key_Down:
        return select(daughters.empty() ? m_selected : daughters.front());
    case Qt::Key_Left:
        return select(neighbour(-1));
    case Qt::Key_Right:
        return select(neighbour(+1));
    case Qt::Key_Home:
        return select(0);
    case Qt::Key_Return:
    case Qt::Key_Enter:
        return emit nodeActivated(m_selected);
    default:
        return PictureView::keyPressEvent(event);
    }
}

void TreeView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (const auto node = m_layout.nodeAt(toPicture(event->position())))
        emit nodeActivated(*node);
}

} // namespace gramwright
