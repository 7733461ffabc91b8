#pragma once

#include "widgets/picture/picture.h"

#include <QByteArray>
#include <QImage>

namespace gramwright {

/// Text stays text, held to its measured width whichever font the viewer has.
QByteArray toSvg(const Picture& picture);

/// One page of the picture's size, with its fonts embedded.
QByteArray toPdf(const Picture& picture);

/// At 288 dots to the inch, or fewer where the picture is too large for that.
QImage toImage(const Picture& picture);

/// Writes SVG, PDF, PNG or the markup, as the name's ending says. Throws FileError.
void exportPicture(const Picture& picture, const Markup& markup, const QString& path);

/// Offers the picture both as SVG and as an image.
void copyToClipboard(const Picture& picture);

} // namespace gramwright
