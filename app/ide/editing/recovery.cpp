#include "app/ide/editing/recovery.h"

#include "app/ide/model/paths.h"
#include "engine/text/atomic_write.h"
#include "widgets/controls/banner.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QStandardPaths>

#include <chrono>

namespace gramwright {

Recovery::Recovery(const Workspace& workspace, Documents& documents)
    : QObject(&documents), m_documents(documents) {
    const QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) +
                      "/recovery");
    folder.mkpath(".");
    // The same grammar may be open in several programs. Each takes the first free number.
    int number = 0;
    do {
        m_path = folder.filePath(workspace.key() + '-' + QString::number(++number) + ".json");
        m_lock = std::make_unique<QLockFile>(m_path + ".lock");
        m_lock->setStaleLockTime(0);
    } while (!m_lock->tryLock(0) && m_lock->error() == QLockFile::LockFailedError);

    m_delay.setSingleShot(true);
    m_delay.setInterval(std::chrono::milliseconds(700));
    connect(&m_delay, &QTimer::timeout, this, &Recovery::store);
    connect(&documents, &Documents::editsChanged, this, [this] {
        if (!m_delay.isActive() && m_worker)
            m_delay.start();
    });
    connect(m_worker.get(), &Worker::failed, this, [this](const QString& message) {
        m_documents.banner().setMessage(
            tr("Unsaved text would not survive a crash: %1").arg(message));
    });
}

void Recovery::restore() {
    QFile file(m_path);
    if (!file.open(QIODevice::ReadOnly))
        return;
    const QJsonObject texts = QJsonDocument::fromJson(file.readAll()).object();
    QStringList names;
    for (const QString& path : texts.keys()) {
        const std::string text = texts[path].toString().toStdString();
        // A file that has gone since is made again, empty, so that its text has somewhere to be.
        if (!QFileInfo::exists(path) && QFileInfo(path).dir().mkpath("."))
            QFile(path).open(QIODevice::NewOnly);
        GrammarEditor* editor = m_documents.open(path);
        if (editor != nullptr && editor->utf8() != text) {
            editor->replaceText(text);
            names << fileNameOf(path);
        }
    }
    if (!names.isEmpty()) {
        m_documents.banner().setMessage(
            tr("Unsaved text in %1 has been recovered. Save to keep it, or undo to drop it.")
                .arg(names.join(", ")));
    }
}

void Recovery::discard() {
    m_delay.stop();
    m_worker.reset(); // A write that is under way must not bring the copy back.
    QFile::remove(m_path);
    m_lock->unlock();
}

void Recovery::store() {
    QJsonObject texts;
    for (const GrammarEditor* editor : m_documents.modifiedEditors())
        texts[editor->path()] = QString::fromStdString(editor->utf8());
    m_worker->request([texts, path = m_path](const Worker::Post&) {
        if (texts.isEmpty())
            QFile::remove(path);
        else
            writeAtomically(toPath(path), QJsonDocument(texts).toJson().toStdString());
    });
}

} // namespace gramwright
