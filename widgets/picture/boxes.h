#pragma once

// Typesetting with nested boxes, after TeX: each box has a width, and a height above and below its
// baseline. A box is always added after its parent, so one pass backwards through the array
// measures them all and one pass forwards places them, with no recursion.

#include "widgets/picture/picture.h"

#include <cstddef>
#include <cstdint>
#include <vector>

namespace gramwright {

class Boxes {
public:
    using Id = std::size_t;

    enum class Kind : std::uint8_t {
        Text,
        Row,            ///< Side by side on one baseline.
        Paragraph,      ///< A row that is broken into lines when it grows long.
        Column,         ///< One above another, flush left.
        SquareBrackets, ///< A column in brackets.
        AngleBrackets,  ///< A paragraph in brackets.
        Frame,          ///< A row in a rectangle.
    };

    /// The outermost box, a column.
    static constexpr Id page = 0;

    Boxes();

    /// The gap lies between this box and the one before it in its parent.
    Id add(Id parent, Kind kind, double gap = 0, Ink ink = Ink::Line);
    Id addText(Id parent, const QString& text, Face face, Ink ink, double gap = 0);
    double textWidth(const QString& text, Face face) { return m_ruler.measure(text, face).width; }

    /// To be called once, when all boxes have been added.
    Picture typeset();
    /// Where typeset() put a box.
    QRectF rect(Id box) const { return m_boxes[box].extent.at(m_boxes[box].origin); }

private:
    struct Box {
        Kind kind = Kind::Column;
        Face face = Face::Roman;
        Ink ink = Ink::Line;
        double gap = 0;
        QString text;
        std::vector<Id> children;
        Extent extent;
        QPointF origin; ///< From the parent's origin until the parent is placed.
    };

    void measure(Box& box);
    void setLines(Box& box, double longestLine);
    void stack(Box& box);
    void centre(Box& box, double height);
    void pad(Box& box, double sides, double ends);
    void moveChildren(const Box& box, QPointF by);
    static void draw(const Box& box, Picture& picture);

    Ruler m_ruler;
    Extent m_line; ///< Of a line of plain text.
    std::vector<Box> m_boxes;
};

} // namespace gramwright
