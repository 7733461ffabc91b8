#include "app/ide/model/examples.h"

#include "app/ide/model/paths.h"
#include "engine/text/atomic_write.h"
#include "engine/text/encoding.h"
#include "engine/workbench/project.h"

#include <QStandardPaths>

#include <algorithm>

namespace gramwright {
namespace {

QByteArray contentsOf(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

bool isEdited(const QDir& copy, const QDir& original) {
    return std::ranges::any_of(original.entryList(QDir::Files), [&](const QString& file) {
        return copy.exists(file) &&
               contentsOf(copy.filePath(file)) != contentsOf(original.filePath(file));
    });
}

} // namespace

QStringList exampleNames() {
    return QDir(":/grammars").entryList(QDir::Dirs, QDir::Name);
}

std::string dialectOfExample(const QString& name) {
    const QString file = name + ".gramwright";
    return readProject(contentsOf(":/grammars/" + name + '/' + file).toStdString(), toPath(file))
        .dialect;
}

QString copyOfExample(const QString& name, ExampleCopy which) {
    const QDir original(":/grammars/" + name);
    const QString stem =
        QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/examples/" + name;
    QDir copy(stem);
    for (int number = 2; which == ExampleCopy::Untouched && isEdited(copy, original); ++number)
        copy.setPath(stem + '-' + QString::number(number));

    copy.mkpath(".");
    for (const QString& file : original.entryList(QDir::Files)) {
        if (!copy.exists(file))
            writeAtomically(toPath(copy.filePath(file)),
                            contentsOf(original.filePath(file)).toStdString());
    }
    return copy.filePath(name + ".gramwright");
}

} // namespace gramwright
