#pragma once

// A picture is text and lines at measured places, with no tie to a widget or a device. Layouts
// make pictures; the screen and every export only paint them, and so cannot disagree.

#include "widgets/style/theme.h"

#include <QFont>
#include <QHash>
#include <QPolygonF>
#include <QRectF>
#include <QString>

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

class QPainter;

namespace gramwright {

enum class Face : std::uint8_t { Roman, Italic, SmallCapitals, Small };

/// Sized in the picture's own units, and unhinted, so that widths hold at every scale.
QFont fontFor(Face face);

/// Letter for letter, unlike QString::toUpper(), which would respell ß as SS.
QString capitals(const QString& text);

/// The room that something takes, from the left end of its baseline.
struct Extent {
    double width = 0;
    double ascent = 0;
    double descent = 0;

    double height() const { return ascent + descent; }
    QRectF at(QPointF origin) const { return {origin.x(), origin.y() - ascent, width, height()}; }
};

/// Measures text, and each distinct string only once.
class Ruler {
public:
    Extent measure(const QString& text, Face face);

private:
    QHash<std::pair<QString, int>, Extent> m_known;
};

struct Picture {
    struct Text {
        QString text;
        QPointF origin; ///< The left end of the baseline.
        Extent extent;
        Face face = Face::Roman;
        Ink ink = Ink::Text;

        QRectF box() const { return extent.at(origin); }
    };

    struct Stroke {
        QPolygonF points;
        Ink ink = Ink::Line;
        bool dotted = false;
        bool curved = false; ///< After the first, the points come in threes, as Bézier curves.
        std::optional<Ink> fill;

        static Stroke roundedBox(const QRectF& box, double radius, Ink ink,
                                 std::optional<Ink> fill = {});
    };

    static constexpr double margin = 8;
    static constexpr double strokeWidth = 0.9;

    QSizeF size;
    std::vector<Text> texts;
    std::vector<Stroke> strokes;

    bool isEmpty() const { return size.isEmpty(); }
    QRectF bounds() const { return {QPointF(), size}; }
};

/// What a picture shows, for another program to set.
struct Markup {
    QString language; ///< Empty if there is none for the picture.
    QString suffix;
    QString text;
};

/// Paints the parts that touch an area, given in the picture's units.
void paint(QPainter& painter, const Picture& picture, Theme theme, const QRectF& area);

} // namespace gramwright
