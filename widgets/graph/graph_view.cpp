#include "widgets/graph/graph_view.h"

#include "widgets/picture/navigation.h"

#include <QKeyEvent>

#include <algorithm>
#include <utility>

namespace gramwright {

GraphView::GraphView(QWidget* parent) : PictureView(Qt::AlignCenter, parent) {
    zoomToFit();
}

void GraphView::setGraph(GraphLayout layout) {
    const QRectF before = boxOf(m_selected);
    const QPointF onScreen = toViewport(before.center());
    m_layout = std::move(layout);
    m_hovered.reset();
    refresh();

    const QRectF after = boxOf(m_selected);
    if (!before.isEmpty() && !after.isEmpty())
        pin(after.center(), onScreen);
    else if (!m_layout.boxes.empty())
        pin((after.isEmpty() ? m_layout.boxes.front() : after).center(), rect().center());
}

void GraphView::setSelected(std::optional<std::size_t> key) {
    m_selected = key;
    if (const QRectF box = boxOf(key); !box.isEmpty())
        ensureVisible(box);
    viewport()->update();
}

QRectF GraphView::boxOf(std::optional<std::size_t> key) const {
    const std::vector<Graph::Node>& nodes = m_layout.graph.nodes;
    const auto found = key ? std::ranges::find(nodes, *key, &Graph::Node::key) : nodes.end();
    return found == nodes.end() ? QRectF() : m_layout.boxes[found - nodes.begin()];
}

const Graph::Node* GraphView::nodeAt(QPointF point) const {
    const auto found = std::ranges::find_if(
        m_layout.boxes, [point](const QRectF& box) { return box.contains(point); });
    return found == m_layout.boxes.end() ? nullptr
                                         : &m_layout.graph.nodes[found - m_layout.boxes.begin()];
}

void GraphView::moveSelection(QPointF direction) {
    const auto from = static_cast<std::size_t>(
        std::ranges::find(m_layout.boxes, boxOf(m_selected)) - m_layout.boxes.begin());
    const bool isShown = from < m_layout.boxes.size();
    setSelected(
        m_layout.graph.nodes[isShown ? nearestBox(m_layout.boxes, from, direction) : 0].key);
}

void GraphView::paintBehind(QPainter& painter, const QRectF& /*area*/) const {
    constexpr QMarginsF inside(3, 2, 3, 2);
    paintWash(painter, boxOf(m_hovered) - inside, Ink::Shade);
    paintWash(painter, boxOf(m_selected) - inside, Ink::Selection);
}

void GraphView::click(QPointF point) {
    if (const Graph::Node* node = nodeAt(point)) {
        setSelected(node->key);
        emit nodeChosen(node->key);
    }
}

bool GraphView::hover(std::optional<QPointF> point) {
    const Graph::Node* node = point ? nodeAt(*point) : nullptr;
    const auto key = node != nullptr ? std::optional(node->key) : std::nullopt;
    if (std::exchange(m_hovered, key) != key)
        viewport()->update();
    return node != nullptr;
}

QString GraphView::toolTipAt(QPointF point) const {
    const Graph::Node* node = nodeAt(point);
    return node != nullptr ? node->toolTip : QString();
}

void GraphView::keyPressEvent(QKeyEvent* event) {
    if (m_layout.boxes.empty())
        return PictureView::keyPressEvent(event);
    if (const QPointF direction = directionOf(*event); !direction.isNull())
        return moveSelection(direction);
    switch (event->key()) {
    case Qt::Key_Space:
        return emit nodeChosen(m_selected.value_or(m_layout.graph.nodes.front().key));
    case Qt::Key_Return:
    case Qt::Key_Enter:
        return emit nodeActivated(m_selected.value_or(m_layout.graph.nodes.front().key));
    default:
        return PictureView::keyPressEvent(event);
    }
}

void GraphView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (const Graph::Node* node = nodeAt(toPicture(event->position())))
        emit nodeActivated(node->key);
}

} // namespace gramwright
