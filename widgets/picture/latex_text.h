#pragma once

#include <QString>

namespace gramwright {

/// Text that LaTeX sets as it was typed, also within the brackets and commas of forest and
/// langsci-avm. Letters beyond Latin-1 are left to the document's fonts.
QString latexText(const QString& text);

} // namespace gramwright
