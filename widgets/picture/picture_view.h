#pragma once

#include "widgets/picture/picture.h"

#include <QAbstractScrollArea>

#include <optional>

class QMenu;

namespace gramwright {

/// Scrolls, drags and zooms a picture. Subclasses own the picture and give it meaning; every
/// point and rectangle that passes between the two is in the picture's units.
class PictureView : public QAbstractScrollArea {
    Q_OBJECT

public:
    virtual const Picture& picture() const = 0;
    virtual Markup markup() const { return {}; }

    /// What to say while there is no picture.
    void setPlaceholder(const QString& text);
    /// A stale picture is drawn faintly, and says so.
    void setStale(bool stale);

    double zoom() const { return m_zoom; }
    void setZoom(double zoom);
    void zoomIn();
    void zoomOut();
    /// Shrinks this picture and later ones to the view, as far as they stay legible, until the
    /// zoom is next set.
    void zoomToFit(Qt::Orientations directions = Qt::Horizontal | Qt::Vertical);
    /// Shrinks this picture to the view, legible or not.
    void showWhole();

    QPointF toViewport(QPointF point) const;

signals:
    void pictureChanged();

protected:
    PictureView(Qt::Alignment alignment, QWidget* parent);

    /// To be called whenever picture() has changed.
    void refresh();
    void ensureVisible(const QRectF& area);
    /// Scrolls so that a point of the picture lies at a point of the viewport, if it can.
    void pin(QPointF point, QPointF viewportPoint);
    QPointF toPicture(QPointF viewportPoint) const;
    void paintWash(QPainter& painter, const QRectF& area, Ink ink) const;

    virtual void paintBehind(QPainter& /*painter*/, const QRectF& /*area*/) const {}
    virtual void paintInFront(QPainter& /*painter*/, const QRectF& /*area*/) const {}
    virtual void click(QPointF point) = 0;
    /// The point is empty once the pointer has left. Returns whether a click would do something.
    virtual bool hover(std::optional<QPointF> point) = 0;
    virtual QString toolTipAt(QPointF point) const = 0;
    /// Adds what is to stand before actions(). The point is empty if a key asked for the menu.
    virtual void fillMenu(QMenu& /*menu*/, std::optional<QPointF> /*point*/) {}

    bool viewportEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    QPointF origin() const;
    void zoomAround(double zoom, QPointF viewportPoint);
    void updateScrollBars();
    void paintStaleMark(QPainter& painter) const;
    double fittingZoom(Qt::Orientations directions = Qt::Horizontal | Qt::Vertical) const;

    Qt::Alignment m_alignment;
    QString m_placeholder;
    double m_zoom = 1;
    Qt::Orientations m_fitting;
    bool m_stale = false;
    std::optional<QPointF> m_grip; ///< The point of the picture that the mouse holds.
    bool m_dragging = false;
};

} // namespace gramwright
