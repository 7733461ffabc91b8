#include "widgets/picture/picture.h"

#include <QFontMetricsF>
#include <QPainter>
#include <QPainterPath>

#include <algorithm>
#include <array>
#include <optional>

namespace gramwright {
namespace {

int pixelSize(Face face) {
    switch (face) {
    case Face::SmallCapitals:
    case Face::Small:
        return 11;
    case Face::Roman:
    case Face::Italic:
        break;
    }
    return 14;
}

QPainterPath pathOf(const Picture::Stroke& stroke) {
    QPainterPath path;
    if (!stroke.curved) {
        path.addPolygon(stroke.points);
        return path;
    }
    path.moveTo(stroke.points.front());
    for (qsizetype end = 3; end < stroke.points.size(); end += 3)
        path.cubicTo(stroke.points[end - 2], stroke.points[end - 1], stroke.points[end]);
    return path;
}

} // namespace

Picture::Stroke Picture::Stroke::roundedBox(const QRectF& box, double radius, Ink ink,
                                            std::optional<Ink> fill) {
    const std::array corners{box.topLeft(), box.topRight(), box.bottomRight(), box.bottomLeft()};
    const std::array onward{QPointF(radius, 0), QPointF(0, radius), QPointF(-radius, 0),
                            QPointF(0, -radius)};
    constexpr double pull = 0.448; // Makes a Bézier curve a quarter of a circle.

    Stroke stroke{
        .points = QList{corners[0] + onward[0]}, .ink = ink, .curved = true, .fill = fill};
    for (std::size_t side = 0; side < corners.size(); ++side) {
        const std::size_t next = (side + 1) % corners.size();
        const QPointF corner = corners.at(next);
        const QPointF in = onward.at(side);
        const QPointF out = onward.at(next);
        const QPointF start = stroke.points.back();
        stroke.points << start << corner - in << corner - in;
        stroke.points << corner - in * pull << corner + out * pull << corner + out;
    }
    return stroke;
}

QFont fontFor(Face face) {
    QFont font(QStringList{"DejaVu Serif", "Cambria", "Palatino", "Times New Roman"});
    font.setStyleHint(QFont::Serif, QFont::NoSubpixelAntialias);
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setPixelSize(pixelSize(face));
    font.setItalic(face == Face::Italic);
    return font;
}

QString capitals(const QString& text) {
    std::u32string letters = text.toStdU32String();
    std::ranges::transform(letters, letters.begin(),
                           [](char32_t letter) { return QChar::toUpper(letter); });
    return QString::fromStdU32String(letters);
}

Extent Ruler::measure(const QString& text, Face face) {
    const std::pair key(text, static_cast<int>(face));
    if (const auto known = m_known.constFind(key); known != m_known.cend())
        return *known;

    // Italics lean past their advance, and glyphs from a fallback font may be taller than ours.
    const QFontMetricsF metrics(fontFor(face));
    const QRectF ink = metrics.tightBoundingRect(text);
    const Extent extent{.width = std::max(metrics.horizontalAdvance(text), ink.right()),
                        .ascent = std::max(metrics.ascent(), -ink.top()),
                        .descent = std::max(metrics.descent(), ink.bottom())};
    m_known.insert(key, extent);
    return extent;
}

void paint(QPainter& painter, const Picture& picture, Theme theme, const QRectF& area) {
    painter.save();
    painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);

    for (const Picture::Stroke& stroke : picture.strokes) {
        if (!stroke.points.boundingRect().adjusted(-1, -1, 1, 1).intersects(area))
            continue;
        painter.setPen(QPen(color(stroke.ink, theme), Picture::strokeWidth,
                            stroke.dotted ? Qt::DotLine : Qt::SolidLine, Qt::SquareCap,
                            Qt::MiterJoin));
        painter.setBrush(stroke.fill ? QBrush(color(*stroke.fill, theme)) : QBrush());
        painter.drawPath(pathOf(stroke));
    }

    std::optional<Face> face;
    for (const Picture::Text& text : picture.texts) {
        if (!text.box().intersects(area))
            continue;
        if (std::exchange(face, text.face) != text.face)
            painter.setFont(fontFor(text.face));
        painter.setPen(color(text.ink, theme));
        painter.drawText(text.origin, text.text);
    }
    painter.restore();
}

} // namespace gramwright
