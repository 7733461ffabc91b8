#pragma once

#include "app/ide/editing/documents.h"
#include "app/ide/model/runner.h"

#include <QStatusBar>

class QLabel;
class QMenu;
class QToolButton;

namespace gramwright {

/// Says what the file is, what the grammar compiled to, and what the last run gave.
class StatusBar : public QStatusBar {
    Q_OBJECT

public:
    StatusBar(const Workspace& workspace, const Runner& runner, const Documents& documents,
              QMenu& dialects, QWidget* parent);

private:
    QLabel* addField(const char* name);
    QString fileText() const;
    QString caretText() const;
    QString grammarText() const;
    QString runText() const;
    void refresh();

    const Workspace& m_workspace;
    const Runner& m_runner;
    const Documents& m_documents;
    QToolButton* m_dialect;
    QLabel* m_file;
    QLabel* m_grammar;
    QLabel* m_run;
    QLabel* m_caret;
};

} // namespace gramwright
