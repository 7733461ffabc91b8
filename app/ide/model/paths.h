#pragma once

#include <QDir>
#include <QFileInfo>
#include <QString>

#include <filesystem>

namespace gramwright {

/// The one spelling of a path, by which tabs, problems and unsaved text find each other.
inline QString normalPath(const QString& path) {
    return path.isEmpty() ? path : QDir::cleanPath(QFileInfo(path).absoluteFilePath());
}

inline QString fromPath(const std::filesystem::path& path) {
    return normalPath(QString::fromStdU16String(path.u16string()));
}

inline std::filesystem::path toPath(const QString& path) {
    return path.toStdU16String();
}

inline QString fileNameOf(const QString& path) {
    return QFileInfo(path).fileName();
}

} // namespace gramwright
