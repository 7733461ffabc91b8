#include "app/ide/editing/disk_watch.h"

#include "app/ide/frame/dialogs.h"
#include "app/ide/model/paths.h"
#include "widgets/controls/banner.h"

#include <chrono>

namespace gramwright {

DiskWatch::DiskWatch(Workspace& workspace, Documents& documents)
    : QObject(&documents), m_workspace(workspace), m_documents(documents) {
    // Many programs save in several steps, between which the file is missing or half written.
    m_settling.setSingleShot(true);
    m_settling.setInterval(std::chrono::milliseconds(100));
    connect(&m_settling, &QTimer::timeout, this, &DiskWatch::checkFiles);
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, this, [this] { m_settling.start(); });
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, this,
            [this] { m_settling.start(); });
    connect(&workspace, &Workspace::compiled, this, &DiskWatch::watchFiles);
    connect(&documents, &Documents::editorAdded, this, &DiskWatch::watchFiles);
}

/// A watch ends when its file is replaced, so folders are watched too, and watches are renewed.
void DiskWatch::watchFiles() {
    QStringList files = m_workspace.allFiles();
    for (const GrammarEditor* editor : m_documents.editors())
        files << editor->path();
    for (const QString& path : std::as_const(files)) {
        const QFileInfo file(path);
        if (!m_lastSeen.contains(path))
            m_lastSeen.insert(path, file.lastModified());
        if (file.exists())
            m_watcher.addPath(path);
        if (file.dir().exists())
            m_watcher.addPath(file.path());
    }
}

void DiskWatch::checkFiles() {
    for (const QString& path : m_lastSeen.keys()) {
        const QDateTime modified = QFileInfo(path).lastModified();
        if (std::exchange(m_lastSeen[path], modified) == modified)
            continue;
        if (GrammarEditor* editor = m_documents.editorFor(path))
            check(*editor);
        else
            m_workspace.noteChange();
    }
    watchFiles();
}

void DiskWatch::check(GrammarEditor& editor) {
    try {
        if (!editor.changedOnDisk())
            return;
    } catch (const FileError& error) {
        m_documents.banner().setMessage(
            tr("%1. Save to write your text there again.").arg(error.what()));
        return;
    }
    const auto reload = [&editor] {
        reportingFileErrors(&editor, [&] { editor.load(editor.path()); });
    };
    if (!editor.isModified()) {
        reload();
        return;
    }
    askToChoose(&editor,
                tr("Another program has changed %1, which you have edited too.")
                    .arg(fileNameOf(editor.path())),
                {{tr("Keep My Edits"), [] {}}, {tr("Reload and Lose My Edits"), reload}});
}

} // namespace gramwright
