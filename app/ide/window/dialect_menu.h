#pragma once

#include "app/ide/model/workspace.h"

#include <QMenu>

namespace gramwright {

/// Lets the user say which formalism the grammar is in, if it has been taken for another.
class DialectMenu : public QMenu {
    Q_OBJECT

public:
    DialectMenu(Workspace& workspace, QWidget* parent);
};

} // namespace gramwright
