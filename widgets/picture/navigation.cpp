#include "widgets/picture/navigation.h"

#include <QKeyEvent>

namespace gramwright {

QPointF directionOf(const QKeyEvent& event) {
    switch (event.key()) {
    case Qt::Key_Left:
        return {-1, 0};
    case Qt::Key_Right:
        return {1, 0};
    case Qt::Key_Up:
        return {0, -1};
    case Qt::Key_Down:
        return {0, 1};
    default:
        return {};
    }
}

std::size_t nearestBox(std::span<const QRectF> boxes, std::size_t from, QPointF direction) {
    constexpr double sidewaysPenalty = 3;
    std::size_t nearest = from;
    double shortest = qInf();
    for (std::size_t box = 0; box < boxes.size(); ++box) {
        const QPointF step = boxes[box].center() - boxes[from].center();
        const double ahead = QPointF::dotProduct(step, direction);
        const double distance =
            ahead + sidewaysPenalty * (step - direction * ahead).manhattanLength();
        if (ahead > 1 && distance < shortest) {
            nearest = box;
            shortest = distance;
        }
    }
    return nearest;
}

} // namespace gramwright
