#include "widgets/picture/picture_export.h"

#include "engine/text/atomic_write.h"
#include "engine/text/encoding.h"
#include "engine/text/output_file.h"

#include <QBuffer>
#include <QClipboard>
#include <QFileInfo>
#include <QFontInfo>
#include <QGuiApplication>
#include <QMimeData>
#include <QPainter>
#include <QPdfWriter>
#include <QXmlStreamWriter>

#include <algorithm>
#include <cmath>
#include <memory>

namespace gramwright {
namespace {

constexpr int unitsPerInch = 96;

QString number(double value) {
    return QString::number(value, 'f', 2);
}

/// XML cannot hold control characters, even escaped.
QString withoutControls(QString text) {
    std::ranges::replace_if(
        text, [](QChar letter) { return letter.category() == QChar::Other_Control; },
        QChar(QChar::ReplacementCharacter));
    return text;
}

void writeStrokes(QXmlStreamWriter& xml, const Picture& picture) {
    xml.writeStartElement("g");
    xml.writeAttribute("fill", "none");
    xml.writeAttribute("stroke-width", number(Picture::strokeWidth));
    xml.writeAttribute("stroke-linecap", "square");
    for (const Picture::Stroke& stroke : picture.strokes) {
        QStringList points;
        for (const QPointF point : stroke.points)
            points << number(point.x()) + ',' + number(point.y());
        points.insert(1, stroke.curved ? "C" : "L");
        xml.writeEmptyElement("path");
        xml.writeAttribute("d", "M " + points.join(' '));
        xml.writeAttribute("stroke", color(stroke.ink, Theme::Print).name());
        if (stroke.fill)
            xml.writeAttribute("fill", color(*stroke.fill, Theme::Print).name());
        if (stroke.dotted)
            xml.writeAttribute("stroke-dasharray", "0.9 1.8");
    }
    xml.writeEndElement();
}

void writeTexts(QXmlStreamWriter& xml, const Picture& picture) {
    xml.writeStartElement("g");
    xml.writeAttribute("font-family", QFontInfo(fontFor(Face::Roman)).family() + ", serif");
    for (const Picture::Text& text : picture.texts) {
        const QFont font = fontFor(text.face);
        xml.writeStartElement("text");
        xml.writeAttribute("x", number(text.origin.x()));
        xml.writeAttribute("y", number(text.origin.y()));
        xml.writeAttribute("textLength", number(text.extent.width));
        xml.writeAttribute("font-size", QString::number(font.pixelSize()));
        xml.writeAttribute("fill", color(text.ink, Theme::Print).name());
        if (font.italic())
            xml.writeAttribute("font-style", "italic");
        xml.writeCharacters(withoutControls(text.text));
        xml.writeEndElement();
    }
    xml.writeEndElement();
}

QByteArray toPng(const Picture& picture) {
    QBuffer buffer;
    toImage(picture).save(&buffer, "PNG");
    return buffer.data();
}

QString suffixOf(const QString& path) {
    return QFileInfo(path).suffix().toLower();
}

} // namespace

QByteArray toSvg(const Picture& picture) {
    const QString width = number(picture.size.width());
    const QString height = number(picture.size.height());

    QByteArray svg;
    QXmlStreamWriter xml(&svg);
    xml.setAutoFormatting(true);
    xml.writeStartDocument();
    xml.writeStartElement("svg");
    xml.writeDefaultNamespace("http://www.w3.org/2000/svg");
    xml.writeAttribute("width", width);
    xml.writeAttribute("height", height);
    xml.writeAttribute("viewBox", "0 0 " + width + ' ' + height);
    writeStrokes(xml, picture);
    writeTexts(xml, picture);
    xml.writeEndDocument();
    return svg;
}

QByteArray toPdf(const Picture& picture) {
    constexpr double pointsPerUnit = 72.0 / unitsPerInch;
    constexpr double largestPage = 14'400; // In points: PDF readers refuse more.
    const double longest = std::max(picture.size.width(), picture.size.height());
    const double scale = std::min(1.0, largestPage / (longest * pointsPerUnit));
    const QSizeF page = picture.size * pointsPerUnit * scale;

    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setCreator("Gramwright");
    writer.setResolution(unitsPerInch);
    writer.setPageSize(QPageSize(QSize(qCeil(page.width()), qCeil(page.height())), QString(),
                                 QPageSize::ExactMatch));
    writer.setPageMargins({});

    QPainter painter(&writer);
    painter.scale(scale, scale);
    paint(painter, picture, Theme::Print, picture.bounds());
    painter.end();
    return buffer.data();
}

QImage toImage(const Picture& picture) {
    constexpr double mostPixels = 64e6;
    constexpr double longestSide = 32'000; // QPainter draws no further.
    constexpr double inchesPerMetre = 39.3701;
    const double width = picture.size.width();
    const double height = picture.size.height();
    const double scale = std::min(
        {3.0, std::sqrt(mostPixels / (width * height)), longestSide / std::max(width, height)});

    QImage image(qCeil(width * scale), qCeil(height * scale), QImage::Format_RGB32);
    image.fill(color(Ink::Paper, Theme::Print));
    QPainter painter(&image);
    painter.scale(scale, scale);
    paint(painter, picture, Theme::Print, picture.bounds());
    painter.end();
    image.setDotsPerMeterX(qRound(scale * unitsPerInch * inchesPerMetre));
    image.setDotsPerMeterY(image.dotsPerMeterX());
    return image;
}

void exportPicture(const Picture& picture, const Markup& markup, const QString& path) {
    const QString suffix = suffixOf(path);
    QByteArray bytes;
    if (suffix == "svg")
        bytes = toSvg(picture);
    else if (suffix == "pdf")
        bytes = toPdf(picture);
    else if (suffix == "png")
        bytes = toPng(picture);
    else if (!suffix.isEmpty() && suffix == markup.suffix)
        bytes = markup.text.toUtf8();
    else
        throw FileError(QString("cannot export '%1': the name must end in %2.svg, .pdf or .png")
                            .arg(path, markup.suffix.isEmpty() ? "" : '.' + markup.suffix + ", ")
                            .toStdString());
    const std::filesystem::path file = QFileInfo(path).filesystemFilePath();
    checkHoldsOnlyOutput(file, '.' + suffix.toStdString(), bytes.left(8).toStdString());
    writeAtomically(file, bytes.toStdString());
}

void copyToClipboard(const Picture& picture) {
    auto data = std::make_unique<QMimeData>();
    data->setData("image/svg+xml", toSvg(picture));
    data->setImageData(toImage(picture));
    QGuiApplication::clipboard()->setMimeData(data.release());
}

} // namespace gramwright
