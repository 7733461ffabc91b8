#pragma once

#include "app/ide/editing/documents.h"

#include <QListWidget>

namespace gramwright {

/// The workspace's files, each marked if it has problems. Choosing one opens it.
class FileList : public QListWidget {
    Q_OBJECT

public:
    FileList(const Workspace& workspace, Documents& documents);

private:
    void refill();
    void markCurrent();

    const Workspace& m_workspace;
    Documents& m_documents;
};

} // namespace gramwright
