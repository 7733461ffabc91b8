#pragma once

#include "app/ide/editing/documents.h"
#include "app/ide/frame/menus.h"

namespace gramwright {

void addSaveCommands(Documents& documents, const Menus& menus);
void addEditCommands(Documents& documents, const Menus& menus);

} // namespace gramwright
