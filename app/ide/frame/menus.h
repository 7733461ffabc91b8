#pragma once

#include <QMenu>

namespace gramwright {

/// The window's menus. Each part of the window adds its own commands to them.
struct Menus {
    QMenu* file = nullptr;
    QMenu* edit = nullptr;
    QMenu* view = nullptr;
    QMenu* grammar = nullptr;
    QMenu* debug = nullptr;
    QMenu* results = nullptr;
    QMenu* help = nullptr;
};

} // namespace gramwright
