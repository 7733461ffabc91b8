#include "widgets/picture/boxes.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <ranges>
#include <span>

namespace gramwright {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();
constexpr double paragraphWidth = 400;
constexpr double lineGap = 3;
constexpr double bracketSerif = 4;
constexpr double bracketPadding = 2;
/// A name stands by the middle of its value, as in print, but no further down than this many
/// lines: by the middle of a value that fills several screens, nobody would find it.
constexpr double deepestBaseline = 5;

double angleWidth(double height) {
    return std::min(3 + height / 12, 11.0);
}

/// Strokes on the middle of a pixel are sharp on the screen at actual size.
QRectF snapped(const QRectF& rect) {
    return {QPointF(std::round(rect.left()) + 0.5, std::round(rect.top()) + 0.5),
            QPointF(std::round(rect.right()) - 0.5, std::round(rect.bottom()) - 0.5)};
}

} // namespace

Boxes::Boxes() : m_line(m_ruler.measure("x", Face::Roman)), m_boxes(1) {}

Boxes::Id Boxes::add(Id parent, Kind kind, double gap, Ink ink) {
    const Id id = m_boxes.size();
    m_boxes[parent].children.push_back(id);
    m_boxes.push_back({.kind = kind, .ink = ink, .gap = gap});
    return id;
}

Boxes::Id Boxes::addText(Id parent, const QString& text, Face face, Ink ink, double gap) {
    const Id id = add(parent, Kind::Text, gap, ink);
    Box& box = m_boxes[id];
    box.text = text;
    box.face = face;
    box.extent = m_ruler.measure(text, face);
    return id;
}

Picture Boxes::typeset() {
    for (Box& box : std::views::reverse(m_boxes))
        measure(box);

    const Extent whole = m_boxes[page].extent;
    m_boxes[page].origin = {Picture::margin, Picture::margin + whole.ascent};
    Picture picture{
        .size = {whole.width + 2 * Picture::margin, whole.height() + 2 * Picture::margin}};
    for (const Box& box : m_boxes) {
        moveChildren(box, box.origin);
        draw(box, picture);
    }
    return picture;
}

void Boxes::measure(Box& box) {
    switch (box.kind) {
    case Kind::Text:
        break;
    case Kind::Row:
        setLines(box, unlimited);
        break;
    case Kind::Paragraph:
        setLines(box, paragraphWidth);
        break;
    case Kind::Column:
        stack(box);
        break;
    case Kind::SquareBrackets:
        stack(box);
        pad(box, bracketSerif + bracketPadding, bracketPadding);
        break;
    case Kind::AngleBrackets:
        setLines(box, paragraphWidth);
        box.extent.ascent = std::max(box.extent.ascent, m_line.ascent);
        box.extent.descent = std::max(box.extent.descent, m_line.descent);
        pad(box, angleWidth(box.extent.height()) + bracketPadding, 0);
        break;
    case Kind::Frame:
        setLines(box, unlimited);
        pad(box, 3.5, 1);
        break;
    }
}

void Boxes::setLines(Box& box, double longestLine) {
    double bottom = -lineGap;
    double firstBaseline = 0;
    int lines = 0;
    for (std::span<const Id> rest = box.children; !rest.empty(); ++lines) {
        Extent line;
        std::size_t count = 0;
        for (; count < rest.size(); ++count) {
            Box& child = m_boxes[rest[count]];
            const double left = count == 0 ? 0 : line.width + child.gap;
            if (count > 0 && left + child.extent.width > longestLine)
                break;
            child.origin.setX(left);
            line = {.width = left + child.extent.width,
                    .ascent = std::max(line.ascent, child.extent.ascent),
                    .descent = std::max(line.descent, child.extent.descent)};
        }
        const double baseline = bottom + lineGap + line.ascent;
        bottom = baseline + line.descent;
        if (lines == 0)
            firstBaseline = baseline;
        box.extent.width = std::max(box.extent.width, line.width);
        for (const Id child : rest.first(count))
            m_boxes[child].origin.setY(baseline);
        rest = rest.subspan(count);
    }

    if (lines > 1 && box.kind == Kind::AngleBrackets) {
        centre(box, bottom);
    } else if (lines > 0) {
        box.extent.ascent = firstBaseline;
        box.extent.descent = bottom - firstBaseline;
        moveChildren(box, {0, -firstBaseline});
    }
}

void Boxes::stack(Box& box) {
    double bottom = 0;
    for (const Id id : box.children) {
        Box& child = m_boxes[id];
        const double top = id == box.children.front() ? 0 : bottom + child.gap;
        child.origin = {0, top + child.extent.ascent};
        bottom = top + child.extent.height();
        box.extent.width = std::max(box.extent.width, child.extent.width);
    }
    centre(box, bottom);
}

/// Gives a baseline to a box whose children have been placed from its top.
void Boxes::centre(Box& box, double height) {
    const double axis = (m_line.ascent - m_line.descent) / 2;
    box.extent.ascent = box.children.size() == 1
                            ? m_boxes[box.children.front()].extent.ascent
                            : std::min(height / 2, deepestBaseline * m_line.height()) + axis;
    box.extent.descent = height - box.extent.ascent;
    moveChildren(box, {0, -box.extent.ascent});
}

void Boxes::pad(Box& box, double sides, double ends) {
    box.extent.width += 2 * sides;
    box.extent.ascent += ends;
    box.extent.descent += ends;
    moveChildren(box, {sides, 0});
}

void Boxes::moveChildren(const Box& box, QPointF by) {
    for (const Id child : box.children)
        m_boxes[child].origin += by;
}

void Boxes::draw(const Box& box, Picture& picture) {
    const QRectF rect = snapped(box.extent.at(box.origin));
    const auto stroke = [&](QList<QPointF> points) {
        picture.strokes.push_back({.points = std::move(points), .ink = box.ink});
    };
    switch (box.kind) {
    case Kind::Text:
        picture.texts.push_back({box.text, box.origin, box.extent, box.face, box.ink});
        break;
    case Kind::SquareBrackets: {
        const QPointF in(bracketSerif, 0);
        stroke({rect.topLeft() + in, rect.topLeft(), rect.bottomLeft(), rect.bottomLeft() + in});
        stroke(
            {rect.topRight() - in, rect.topRight(), rect.bottomRight(), rect.bottomRight() - in});
        break;
    }
    case Kind::AngleBrackets: {
        const QPointF in(angleWidth(rect.height()) - 0.5, 0);
        const double middle = rect.center().y();
        stroke({rect.topLeft() + in, {rect.left(), middle}, rect.bottomLeft() + in});
        stroke({rect.topRight() - in, {rect.right(), middle}, rect.bottomRight() - in});
        break;
    }
    case Kind::Frame:
        stroke(QPolygonF(rect));
        break;
    case Kind::Row:
    case Kind::Paragraph:
    case Kind::Column:
        break;
    }
}

} // namespace gramwright
