#pragma once

#include "app/ide/model/selection.h"

#include <QWidget>

class QMenu;

namespace gramwright {

class ElidedLabel;

/// Stands under a result that has pending constraints, and offers to expand them into instances.
class ResidueBar : public QWidget {
    Q_OBJECT

public:
    ResidueBar(const Workspace& workspace, Runner& runner, const Selection& selection, QMenu& menu);

private:
    void refresh();

    const Workspace& m_workspace;
    Runner& m_runner;
    const Selection& m_selection;
    ElidedLabel* m_text;
    QAction* m_expand;
};

} // namespace gramwright
