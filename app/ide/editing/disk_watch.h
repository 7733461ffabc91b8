#pragma once

#include "app/ide/editing/documents.h"

#include <QDateTime>
#include <QFileSystemWatcher>
#include <QHash>
#include <QTimer>

namespace gramwright {

/// Follows what other programs do to the grammar's files. It asks before it replaces an edit.
class DiskWatch : public QObject {
    Q_OBJECT

public:
    DiskWatch(Workspace& workspace, Documents& documents);

private:
    void watchFiles();
    void checkFiles();
    void check(GrammarEditor& editor);

    Workspace& m_workspace;
    Documents& m_documents;
    QFileSystemWatcher m_watcher;
    QHash<QString, QDateTime> m_lastSeen; ///< Not valid for a file that is missing.
    QTimer m_settling;
};

} // namespace gramwright
