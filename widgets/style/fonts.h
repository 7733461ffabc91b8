#pragma once

#include <QFontDatabase>

namespace gramwright {

inline QFont codeFont() {
    QFont font = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    font.setStyleHint(QFont::Monospace);
    font.setPointSizeF(9.5);
    return font;
}

} // namespace gramwright
