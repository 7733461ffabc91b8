#pragma once

#include <QDirIterator>
#include <QFile>
#include <QMap>

/// The text of each of the product's sources, by its path from the project's root.
inline QMap<QString, QString> productSources() {
    const QDir root(GRAMWRIGHT_SOURCE_DIR);
    QMap<QString, QString> sources;
    for (const char* folder : {"engine", "widgets", "app"}) {
        QDirIterator files(root.filePath(folder), {"*.h", "*.cpp"}, QDir::Files,
                           QDirIterator::Subdirectories);
        while (files.hasNext()) {
            QFile file(files.next());
            if (!file.open(QFile::ReadOnly))
                qFatal("cannot read %s", qPrintable(file.fileName()));
            sources[root.relativeFilePath(file.fileName())] = QString::fromUtf8(file.readAll());
        }
    }
    return sources;
}
