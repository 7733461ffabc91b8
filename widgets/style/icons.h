#pragma once

#include <QIcon>
#include <QString>

namespace gramwright {

/// The icon `resources/icons/NAME.svg`. What it draws in `currentColor` follows the theme.
QIcon themedIcon(const QString& name);

} // namespace gramwright
