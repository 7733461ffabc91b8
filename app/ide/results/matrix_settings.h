#pragma once

#include "app/ide/model/workspace.h"
#include "widgets/avm/matrix_view.h"

namespace gramwright {

/// What all of a window's matrices and graphs hide, and their order of features. The project says
/// what to start with, and the user's changes are remembered for each grammar.
class MatrixSettings : public QObject {
    Q_OBJECT

public:
    MatrixSettings(const Workspace& workspace, QObject* parent);

    const MatrixOptions& options() const { return m_options; }
    /// A view that follows these settings, and may change them.
    MatrixView* makeView(const char* name);
    /// Offers to show again what is hidden.
    QMenu* makeMenu(QWidget* parent);

signals:
    void changed();

private:
    QString settingsGroup() const;
    void load();
    void change(const MatrixOptions& options);
    void fillMenu(QMenu& menu);

    const Workspace& m_workspace;
    Hidden m_byDefault;
    MatrixOptions m_options;
};

} // namespace gramwright
