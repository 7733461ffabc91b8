#pragma once

#include <QStringList>

namespace gramwright {

/// The sample projects that are compiled into the program.
QStringList exampleNames();
std::string dialectOfExample(const QString& name);

enum class ExampleCopy {
    AsLeft,    ///< The user's first copy, with any edits.
    Untouched, ///< A copy without edits, made anew if need be.
};

/// The project file of a copy among the user's data. Throws FileError.
QString copyOfExample(const QString& name, ExampleCopy which);

} // namespace gramwright
