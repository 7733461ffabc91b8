#pragma once

#include "app/ide/frame/menus.h"

namespace gramwright {

/// Gives the application its icon and the theme that the user chose last, or else the desktop's.
void setUpAppearance();

/// The View menu's choice of theme, and the Help menu's About.
void addAppearanceCommands(QWidget& window, const Menus& menus);

} // namespace gramwright
