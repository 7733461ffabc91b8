#pragma once

#include "app/ide/editing/documents.h"

#include <QLockFile>
#include <QTimer>

#include <memory>

namespace gramwright {

/// Keeps a copy of unsaved text among the user's data, and brings it back after a crash.
class Recovery : public QObject {
    Q_OBJECT

public:
    Recovery(const Workspace& workspace, Documents& documents);

    /// Puts back what a window that was never closed has left, as edits that can be undone.
    void restore();
    /// For a window that closes in good order.
    void discard();
    const QString& path() const { return m_path; }

private:
    void store();

    Documents& m_documents;
    QString m_path;
    std::unique_ptr<QLockFile> m_lock; ///< Tells a copy that is in use from one left behind.
    QTimer m_delay;
    std::unique_ptr<Worker> m_worker = std::make_unique<Worker>();
};

} // namespace gramwright
