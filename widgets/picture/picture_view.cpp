#include "widgets/picture/picture_view.h"

#include "widgets/controls/wording.h"

#include <QApplication>
#include <QMenu>
#include <QMouseEvent>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>

#include <algorithm>
#include <cmath>

namespace gramwright {
namespace {

constexpr double zoomStep = 1.2;
constexpr double smallestZoom = 0.1;
constexpr double smallestLegibleZoom = 0.65;
constexpr double largestZoom = 8;

void setRange(QScrollBar& bar, double content, int visible) {
    bar.setRange(0, std::max(0, qCeil(content) - visible));
    bar.setPageStep(visible);
    bar.setSingleStep(20);
}

} // namespace

PictureView::PictureView(Qt::Alignment alignment, QWidget* parent)
    : QAbstractScrollArea(parent), m_alignment(alignment) {
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::StrongFocus);
    viewport()->setMouseTracking(true);
}

void PictureView::setPlaceholder(const QString& text) {
    m_placeholder = text;
    viewport()->update();
}

void PictureView::setStale(bool stale) {
    m_stale = stale;
    viewport()->update();
}

void PictureView::setZoom(double zoom) {
    zoomAround(zoom, QRectF(viewport()->rect()).center());
}

void PictureView::zoomIn() {
    setZoom(m_zoom * zoomStep);
}

void PictureView::zoomOut() {
    setZoom(m_zoom / zoomStep);
}

void PictureView::zoomToFit(Qt::Orientations directions) {
    m_fitting = directions;
    updateScrollBars();
}

void PictureView::showWhole() {
    if (picture().isEmpty() || fittingZoom() >= smallestLegibleZoom)
        zoomToFit();
    else
        setZoom(fittingZoom());
}

double PictureView::fittingZoom(Qt::Orientations directions) const {
    const QSizeF size = picture().size;
    const QSize room = maximumViewportSize() - QSize(1, 1);
    if (!directions.testFlag(Qt::Vertical))
        return std::min((room.width() - verticalScrollBar()->sizeHint().width()) / size.width(),
                        1.0);
    return std::min({room.width() / size.width(), room.height() / size.height(), 1.0});
}

void PictureView::zoomAround(double zoom, QPointF viewportPoint) {
    const QPointF fixed = toPicture(viewportPoint);
    m_fitting = {};
    m_zoom = std::clamp(zoom, smallestZoom, largestZoom);
    updateScrollBars();
    pin(fixed, viewportPoint);
}

QPointF PictureView::origin() const {
    const QSizeF spare = QSizeF(viewport()->size()) - picture().size * m_zoom;
    QPointF result(-horizontalScrollBar()->value(), -verticalScrollBar()->value());
    if (m_alignment.testFlag(Qt::AlignHCenter) && spare.width() > 0)
        result.setX(std::floor(spare.width() / 2));
    if (m_alignment.testFlag(Qt::AlignVCenter) && spare.height() > 0)
        result.setY(std::floor(spare.height() / 2));
    return result;
}

QPointF PictureView::toViewport(QPointF point) const {
    return point * m_zoom + origin();
}

QPointF PictureView::toPicture(QPointF viewportPoint) const {
    return (viewportPoint - origin()) / m_zoom;
}

void PictureView::refresh() {
    updateScrollBars();
    emit pictureChanged();
}

void PictureView::updateScrollBars() {
    const QSizeF size = picture().size;
    if (m_fitting != 0 && !size.isEmpty())
        m_zoom = std::max(fittingZoom(m_fitting), smallestLegibleZoom);
    setRange(*horizontalScrollBar(), size.width() * m_zoom, viewport()->width());
    setRange(*verticalScrollBar(), size.height() * m_zoom, viewport()->height());
    viewport()->update();
}

void PictureView::pin(QPointF point, QPointF viewportPoint) {
    const QPoint scroll = (point * m_zoom - viewportPoint).toPoint();
    horizontalScrollBar()->setValue(scroll.x());
    verticalScrollBar()->setValue(scroll.y());
}

void PictureView::ensureVisible(const QRectF& area) {
    constexpr double border = 16;
    const QSizeF slack = QSizeF(viewport()->size()) - area.size() * m_zoom;
    const QPointF corner = toViewport(area.topLeft());
    pin(area.topLeft(), {std::max(border, std::min(corner.x(), slack.width() - border)),
                         std::max(border, std::min(corner.y(), slack.height() - border))});
}

void PictureView::paintWash(QPainter& painter, const QRectF& area, Ink ink) const {
    if (area.isEmpty())
        return;
    painter.setPen(Qt::NoPen);
    painter.setBrush(color(ink, themeOf(palette())));
    painter.drawRoundedRect(area.adjusted(-2, -1, 2, 1), 3, 3);
}

bool PictureView::viewportEvent(QEvent* event) {
    if (event->type() == QEvent::Leave)
        hover(std::nullopt);
    if (const auto* help = dynamic_cast<QHelpEvent*>(event);
        help != nullptr && event->type() == QEvent::ToolTip) {
        QToolTip::showText(help->globalPos(), plainToolTip(toolTipAt(toPicture(help->pos()))),
                           viewport());
        return true;
    }
    return QAbstractScrollArea::viewportEvent(event);
}

void PictureView::paintEvent(QPaintEvent* event) {
    const Theme theme = themeOf(palette());
    QPainter painter(viewport());
    painter.fillRect(event->rect(), color(Ink::Paper, theme));
    if (picture().isEmpty()) {
        painter.setPen(color(Ink::Muted, theme));
        painter.drawText(viewport()->rect().adjusted(24, 0, -24, 0),
                         Qt::AlignCenter | Qt::TextWordWrap, m_placeholder);
        return;
    }

    const QRectF exposed(event->rect());
    const QRectF area(toPicture(exposed.topLeft()), toPicture(exposed.bottomRight()));
    painter.setOpacity(m_stale ? 0.45 : 1);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(origin());
    painter.scale(m_zoom, m_zoom);
    paintBehind(painter, area);
    paint(painter, picture(), theme, area);
    painter.save();
    paintInFront(painter, area);
    painter.restore();
    if (m_stale)
        paintStaleMark(painter);
}

void PictureView::paintStaleMark(QPainter& painter) const {
    const QString text = tr("Older than the text");
    const QRect box = fontMetrics().boundingRect(viewport()->rect().adjusted(0, 6, -10, 0),
                                                 Qt::AlignRight | Qt::AlignTop, text);
    painter.resetTransform();
    painter.setOpacity(1);
    paintWash(painter, box.adjusted(-3, 0, 3, 0), Ink::WarningWash);
    painter.setPen(palette().text().color());
    painter.drawText(box, text);
}

void PictureView::resizeEvent(QResizeEvent* /*event*/) {
    updateScrollBars();
}

void PictureView::wheelEvent(QWheelEvent* event) {
    if (!event->modifiers().testFlag(Qt::ControlModifier)) {
        QAbstractScrollArea::wheelEvent(event);
        return;
    }
    const double notches = event->angleDelta().y() / double{QWheelEvent::DefaultDeltasPerStep};
    zoomAround(m_zoom * std::pow(zoomStep, notches), event->position());
}

void PictureView::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton)
        m_grip = toPicture(event->position());
}

void PictureView::mouseMoveEvent(QMouseEvent* event) {
    if (!m_grip) {
        const bool live = hover(toPicture(event->position()));
        viewport()->setCursor(live ? Qt::PointingHandCursor : Qt::ArrowCursor);
        return;
    }
    const double distance = (event->position() - toViewport(*m_grip)).manhattanLength();
    m_dragging = m_dragging || distance >= QApplication::startDragDistance();
    if (m_dragging) {
        viewport()->setCursor(Qt::ClosedHandCursor);
        pin(*m_grip, event->position());
    }
}

void PictureView::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton)
        return;
    const std::optional<QPointF> grip = std::exchange(m_grip, std::nullopt);
    if (std::exchange(m_dragging, false))
        viewport()->unsetCursor();
    else if (grip)
        click(*grip);
}

void PictureView::contextMenuEvent(QContextMenuEvent* event) {
    if (picture().isEmpty())
        return;
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    const bool byMouse = event->reason() == QContextMenuEvent::Mouse;
    fillMenu(*menu, byMouse ? std::optional(toPicture(event->pos())) : std::nullopt);
    menu->addSeparator();
    menu->addActions(actions());
    menu->popup(event->globalPos());
}

} // namespace gramwright
