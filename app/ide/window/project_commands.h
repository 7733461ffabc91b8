#pragma once

#include "app/ide/editing/documents.h"
#include "app/ide/frame/menus.h"

namespace gramwright {

/// The commands that open another grammar, or make a project of this one.
class ProjectCommands : public QObject {
    Q_OBJECT

public:
    ProjectCommands(Workspace& workspace, Documents& documents, const Menus& menus);

signals:
    /// A project file or grammar files, for a window of their own.
    void grammarChosen(const QStringList& paths);

private:
    QString folder() const;
    void createGrammar();
    void openGrammar();
    void openFile();
    void editProject();
    void fillRecent(QMenu& menu);
    void fillExamples(QMenu& menu);
    void openExample(const QString& name);

    Workspace& m_workspace;
    Documents& m_documents;
};

} // namespace gramwright
