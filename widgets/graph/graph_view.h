#pragma once

#include "widgets/graph/graph_layout.h"
#include "widgets/picture/picture_view.h"

#include <optional>

namespace gramwright {

/// Shows a graph that has been laid out. Nodes are known to the outside by their keys.
class GraphView : public PictureView {
    Q_OBJECT

public:
    explicit GraphView(QWidget* parent = nullptr);

    /// The selected node stays where it is on the screen, if the new graph has it too.
    void setGraph(GraphLayout layout);
    const Picture& picture() const override { return m_layout.picture; }
    Markup markup() const override { return toDot(m_layout.graph); }

    /// Without a signal.
    void setSelected(std::optional<std::size_t> key);
    /// Empty if no node has the key.
    QRectF boxOf(std::optional<std::size_t> key) const;

signals:
    /// By a click or the space bar.
    void nodeChosen(std::size_t key);
    /// By a double click or the Enter key.
    void nodeActivated(std::size_t key);

protected:
    void paintBehind(QPainter& painter, const QRectF& area) const override;
    void click(QPointF point) override;
    bool hover(std::optional<QPointF> point) override;
    QString toolTipAt(QPointF point) const override;
    void keyPressEvent(QKeyEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    const Graph::Node* nodeAt(QPointF point) const;
    void moveSelection(QPointF direction);

    GraphLayout m_layout;
    std::optional<std::size_t> m_selected;
    std::optional<std::size_t> m_hovered;
};

} // namespace gramwright
