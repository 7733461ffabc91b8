#pragma once

#include <QRectF>

#include <cstddef>
#include <span>

class QKeyEvent;

namespace gramwright {

/// A step of length 1 for an arrow key, and none for any other.
QPointF directionOf(const QKeyEvent& event);

/// The box that an arrow key leads to from another; the same one if none lies that way.
std::size_t nearestBox(std::span<const QRectF> boxes, std::size_t from, QPointF direction);

} // namespace gramwright
