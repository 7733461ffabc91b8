#pragma once

#include "widgets/picture/picture_view.h"
#include "widgets/tree/tree_layout.h"

#include <cstddef>
#include <optional>

namespace gramwright {

/// Shows a derivation, one node of which is selected.
class TreeView : public PictureView {
    Q_OBJECT

public:
    explicit TreeView(QWidget* parent = nullptr);

    /// Selects the root, without a signal.
    void setTree(Tree tree);
    const Tree& tree() const { return m_tree; }
    void setOptions(TreeOptions options);

    const Picture& picture() const override { return m_layout.picture; }
    Markup markup() const override;
    const TreeLayout& treeLayout() const { return m_layout; }

    std::size_t selected() const { return m_selected; }
    /// Without a signal.
    void setSelected(std::size_t node);

    /// Marks the constituents that another tree lacks, until the next setTree().
    void compareWith(const Tree& other);
    const std::vector<std::size_t>& differing() const { return m_differing; }

signals:
    void nodeSelected(std::size_t node);
    /// By a double click or the Enter key.
    void nodeActivated(std::size_t node);

protected:
    void paintBehind(QPainter& painter, const QRectF& area) const override;
    void click(QPointF point) override;
    bool hover(std::optional<QPointF> point) override;
    QString toolTipAt(QPointF point) const override;
    void keyPressEvent(QKeyEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    void select(std::size_t node);
    /// The nearest node at the selected one's depth, to the left (-1) or the right (+1).
    std::size_t neighbour(int direction) const;

    Tree m_tree;
    TreeOptions m_options;
    TreeLayout m_layout;
    std::size_t m_selected = 0;
    std::optional<std::size_t> m_hovered;
    std::vector<std::size_t> m_differing;
};

} // namespace gramwright
