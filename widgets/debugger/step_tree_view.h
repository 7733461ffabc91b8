#pragma once

#include "widgets/debugger/step_tree.h"

#include <QAbstractScrollArea>

#include <memory>
#include <unordered_map>

namespace gramwright {

/// The tree of the steps so far. A row has the port that enters a step, what the step does, and
/// the port that leaves it. It asks for the texts of only those rows that are in sight.
class StepTreeView : public QAbstractScrollArea {
    Q_OBJECT

public:
    explicit StepTreeView(QWidget* parent = nullptr);

    /// Never null. Scrolls to the current row if the position has changed.
    void setRows(std::shared_ptr<const StepRows> rows);
    const StepRows& rows() const { return *m_rows; }
    void addEvents(const std::vector<StepEvent>& events);
    /// For when the same numbers have come to mean other ports.
    void forgetEvents();
    /// Empty until the row's event has been added.
    QString textOf(std::size_t row) const;

    /// Where the parts of a row are in the viewport.
    struct RowBoxes {
        QRect arrow;
        QRect entry;
        QRect text;
        QRect outcome;
    };
    RowBoxes boxesOf(std::size_t row) const;
    void scrollTo(std::size_t row);

signals:
    void portChosen(gramwright::PortNumber port);
    /// For the row that starts at a port.
    void openingChosen(gramwright::PortNumber first, bool open);
    void eventsWanted(const std::vector<gramwright::PortNumber>& ports);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void scrollContentsBy(int dx, int dy) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    bool viewportEvent(QEvent* event) override;

private:
    int rowHeight() const { return fontMetrics().height() + 2; }
    int rowsInSight() const { return std::max(1, viewport()->height() / rowHeight()); }
    std::size_t topRow() const;
    std::size_t endRow() const;
    std::optional<std::size_t> rowAt(QPoint point) const;
    int widthOf(Port port) const;
    void noteRowsInSight();
    void paintRow(QPainter& painter, std::size_t index) const;
    void paintPort(QPainter& painter, const QRect& box, Port port, PortNumber number) const;

    std::shared_ptr<const StepRows> m_rows = std::make_shared<StepRows>();
    std::unordered_map<PortNumber, StepEvent> m_events;
    std::uint32_t m_leftDepth = 1;       ///< The depth that has no indent.
    std::optional<PortNumber> m_clicked; ///< The row that is to stay under the pointer.
};

} // namespace gramwright
