#include "widgets/debugger/step_tree_view.h"

#include "widgets/controls/wording.h"
#include "widgets/debugger/step_look.h"

#include <QMouseEvent>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>

#include <algorithm>

namespace gramwright {
namespace {

constexpr int indent = 10;
constexpr int arrowWidth = 16;
constexpr int padding = 5;
constexpr std::size_t mostEventsKept = 5000;

/// The row that starts at a port, or else the next.
std::ptrdiff_t rowOf(const StepRows& shown, PortNumber first) {
    return std::ranges::lower_bound(shown.rows, first, {}, &StepRows::Row::first) -
           shown.rows.begin();
}

void paintArrow(QPainter& painter, QPointF centre, bool isOpen, const QColor& ink) {
    const QPolygonF shape =
        isOpen ? QPolygonF({{-4, -2}, {4, -2}, {0, 3}}) : QPolygonF({{-2, -4}, {-2, 4}, {3, 0}});
    painter.setPen(Qt::NoPen);
    painter.setBrush(ink);
    painter.drawPolygon(shape.translated(centre));
}

} // namespace

StepTreeView::StepTreeView(QWidget* parent) : QAbstractScrollArea(parent) {
    setAccessibleName(tr("Steps"));
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::StrongFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    viewport()->setMouseTracking(true);
}

void StepTreeView::setRows(std::shared_ptr<const StepRows> rows) {
    const std::shared_ptr<const StepRows> old = std::exchange(m_rows, std::move(rows));
    // Rows above may have opened or folded, and what the user is looking at must not jump.
    std::ptrdiff_t top = 0;
    if (!old->rows.empty()) {
        const PortNumber anchor = std::exchange(m_clicked, std::nullopt)
                                      .value_or(old->rows[old->current.value_or(topRow())].first);
        top = verticalScrollBar()->value() + rowOf(*m_rows, anchor) - rowOf(*old, anchor);
    }
    verticalScrollBar()->setMaximum(
        std::max(0, static_cast<int>(m_rows->rows.size()) - rowsInSight()));
    verticalScrollBar()->setValue(static_cast<int>(top));
    if (!m_rows->rows.empty() && (old->position != m_rows->position || old->rows.empty()))
        scrollTo(m_rows->current.value_or(m_rows->rows.size() - 1));
    noteRowsInSight();
}

void StepTreeView::scrollTo(std::size_t row) {
    const auto wanted = static_cast<int>(row);
    const int top = verticalScrollBar()->value();
    if (wanted < top || wanted >= top + rowsInSight())
        verticalScrollBar()->setValue(wanted - rowsInSight() * 2 / 3);
}

void StepTreeView::addEvents(const std::vector<StepEvent>& events) {
    for (const StepEvent& event : events)
        m_events[event.number] = event;
    viewport()->update();
}

void StepTreeView::forgetEvents() {
    m_events.clear();
}

QString StepTreeView::textOf(std::size_t row) const {
    const auto event = m_events.find(m_rows->rows[row].first);
    return event == m_events.end() ? QString() : QString::fromStdString(event->second.text);
}

std::size_t StepTreeView::topRow() const {
    return static_cast<std::size_t>(verticalScrollBar()->value());
}

std::size_t StepTreeView::endRow() const {
    return std::min(m_rows->rows.size(), topRow() + static_cast<std::size_t>(rowsInSight()) + 1);
}

std::optional<std::size_t> StepTreeView::rowAt(QPoint point) const {
    const std::size_t row =
        topRow() + static_cast<std::size_t>(std::max(0, point.y()) / rowHeight());
    return row < m_rows->rows.size() ? std::optional(row) : std::nullopt;
}

void StepTreeView::noteRowsInSight() {
    if (m_events.size() > mostEventsKept)
        forgetEvents();
    std::vector<PortNumber> missing;
    std::uint32_t shallowest = std::numeric_limits<std::uint32_t>::max();
    std::uint32_t deepest = 0;
    for (std::size_t index = topRow(); index < endRow(); ++index) {
        const StepRows::Row& row = m_rows->rows[index];
        shallowest = std::min(shallowest, row.depth);
        deepest = std::max(deepest, row.depth);
        if (!m_events.contains(row.first))
            missing.push_back(row.first);
    }
    // Deep rows move left, so that indents never take more than a quarter of the width.
    const auto levels = static_cast<std::uint32_t>(viewport()->width() / 4 / indent);
    m_leftDepth = std::min(shallowest, deepest > levels ? deepest - levels : 1);
    viewport()->update();
    if (!missing.empty())
        emit eventsWanted(missing);
}

int StepTreeView::widthOf(Port port) const {
    return fontMetrics().horizontalAdvance(portText(port == Port::Finished ? port : Port::Redo)) +
           2 * padding;
}

StepTreeView::RowBoxes StepTreeView::boxesOf(std::size_t row) const {
    const StepRows::Row& shown = m_rows->rows[row];
    const int top = (static_cast<int>(row) - verticalScrollBar()->value()) * rowHeight();
    const auto box = [&](int left, int width) { return QRect(left, top, width, rowHeight()); };
    const int level = static_cast<int>(shown.depth) - static_cast<int>(m_leftDepth);
    const int outcomeWidth = shown.outcome ? widthOf(*shown.outcome) : 0;

    RowBoxes boxes;
    boxes.arrow = box(std::min(2 + level * indent, viewport()->width() / 2), arrowWidth);
    boxes.entry = box(boxes.arrow.right() + 1, widthOf(shown.entry));
    boxes.outcome = box(viewport()->width() - padding - outcomeWidth, outcomeWidth);
    boxes.text = box(boxes.entry.right() + padding,
                     boxes.outcome.left() - boxes.entry.right() - 2 * padding);
    return boxes;
}

void StepTreeView::paintPort(QPainter& painter, const QRect& box, Port port,
                             PortNumber number) const {
    const Theme theme = themeOf(palette());
    const bool isCurrent = number == m_rows->position;
    QColor fill = color(inkOf(port), theme);
    fill.setAlpha(isCurrent ? 255 : 28);
    painter.setOpacity(number > m_rows->position ? 0.6 : 1);
    painter.setPen(Qt::NoPen);
    painter.setBrush(fill);
    painter.drawRoundedRect(box.adjusted(0, 1, 0, -1), 3, 3);
    painter.setPen(color(isCurrent ? Ink::Paper : inkOf(port), theme));
    painter.drawText(box, Qt::AlignCenter, portText(port));
    painter.setOpacity(1);
}

void StepTreeView::paintRow(QPainter& painter, std::size_t index) const {
    const Theme theme = themeOf(palette());
    const StepRows::Row& row = m_rows->rows[index];
    const RowBoxes boxes = boxesOf(index);
    if (index == m_rows->current) {
        painter.fillRect(0, boxes.text.top(), viewport()->width(), rowHeight(),
                         color(Ink::Selection, theme));
    }
    for (int x = boxes.arrow.center().x() - indent; x > 0; x -= indent)
        painter.fillRect(x, boxes.text.top(), 1, rowHeight(), color(Ink::Border, theme));
    if (row.hasInside)
        paintArrow(painter, QRectF(boxes.arrow).center(), row.isOpen, color(Ink::Muted, theme));
    paintPort(painter, boxes.entry, row.entry, row.first);
    if (row.outcome)
        paintPort(painter, boxes.outcome, *row.outcome, row.last);
    painter.setPen(color(row.first > m_rows->position ? Ink::Muted : Ink::Text, theme));
    painter.drawText(boxes.text, Qt::AlignVCenter | Qt::TextSingleLine,
                     fontMetrics().elidedText(textOf(index), Qt::ElideRight, boxes.text.width()));
}

void StepTreeView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(viewport());
    painter.setRenderHint(QPainter::Antialiasing);
    if (m_rows->rows.empty()) {
        painter.setPen(palette().placeholderText().color());
        painter.drawText(viewport()->rect().adjusted(24, 0, -24, 0),
                         Qt::AlignCenter | Qt::TextWordWrap,
                         tr("Press Debug to go through the input step by step.\n"
                            "Click beside a line of the grammar to stop there."));
    }
    for (std::size_t index = topRow(); index < endRow(); ++index)
        paintRow(painter, index);
}

void StepTreeView::resizeEvent(QResizeEvent* /*event*/) {
    verticalScrollBar()->setPageStep(rowsInSight());
    setRows(m_rows);
    if (m_rows->current)
        scrollTo(*m_rows->current);
}

void StepTreeView::scrollContentsBy(int /*dx*/, int /*dy*/) {
    noteRowsInSight();
}

void StepTreeView::mousePressEvent(QMouseEvent* event) {
    const QPoint point = event->position().toPoint();
    const std::optional<std::size_t> index = rowAt(point);
    if (!index || event->button() != Qt::LeftButton)
        return;
    const StepRows::Row row = m_rows->rows[*index];
    const RowBoxes boxes = boxesOf(*index);
    m_clicked = row.first;
    if (row.hasInside && boxes.arrow.contains(point))
        emit openingChosen(row.first, !row.isOpen);
    else
        emit portChosen(boxes.outcome.contains(point) ? row.last : row.first);
}

void StepTreeView::mouseMoveEvent(QMouseEvent* event) {
    const QPoint point = event->position().toPoint();
    const std::optional<std::size_t> index = rowAt(point);
    const RowBoxes boxes = index ? boxesOf(*index) : RowBoxes();
    const bool isOnPort = boxes.entry.contains(point) || boxes.outcome.contains(point);
    viewport()->setCursor(isOnPort ? Qt::PointingHandCursor : Qt::ArrowCursor);
}

void StepTreeView::mouseDoubleClickEvent(QMouseEvent* event) {
    const QPoint point = event->position().toPoint();
    const std::optional<std::size_t> index = rowAt(point);
    if (!index || !m_rows->rows[*index].hasInside || boxesOf(*index).outcome.contains(point))
        return;
    m_clicked = m_rows->rows[*index].first;
    emit openingChosen(*m_clicked, !m_rows->rows[*index].isOpen);
}

void StepTreeView::keyPressEvent(QKeyEvent* event) {
    const std::vector<StepRows::Row>& rows = m_rows->rows;
    if (rows.empty())
        return QAbstractScrollArea::keyPressEvent(event);
    const std::size_t index = m_rows->current.value_or(rows.size() - 1);
    const StepRows::Row row = rows[index];
    switch (event->key()) {
    case Qt::Key_Up:
        return emit portChosen(rows[std::max<std::size_t>(index, 1) - 1].first);
    case Qt::Key_Down:
        return emit portChosen(rows[std::min(index + 1, rows.size() - 1)].first);
    case Qt::Key_Left:
    case Qt::Key_Right:
        return emit openingChosen(row.first, event->key() == Qt::Key_Right);
    case Qt::Key_Return:
    case Qt::Key_Enter:
        return emit portChosen(m_rows->position == row.first ? row.last : row.first);
    default:
        return QAbstractScrollArea::keyPressEvent(event);
    }
}

bool StepTreeView::viewportEvent(QEvent* event) {
    const auto* help = dynamic_cast<QHelpEvent*>(event);
    if (help == nullptr || event->type() != QEvent::ToolTip)
        return QAbstractScrollArea::viewportEvent(event);
    QString tip;
    const std::optional<std::size_t> index = rowAt(help->pos());
    if (const auto step = index ? m_events.find(m_rows->rows[*index].first) : m_events.end();
        step != m_events.end()) {
        tip = boxesOf(*index).outcome.contains(help->pos())
                  ? tr("Go to where this step ends")
                  : (textOf(*index) + '\n' + placeText(step->second.location)).trimmed();
    }
    QToolTip::showText(help->globalPos(), plainToolTip(tip), viewport());
    return true;
}

} // namespace gramwright
