#pragma once

// What can be checked in a page of the manual. docs/building.md has the notation of examples.

#include <QStringList>

#include <cstdint>

namespace gramwright {

struct PageExample {
    enum class Kind : std::uint8_t { File, RestOfFile, Transcript, Command };

    Kind kind = Kind::Command;
    int line = 0;
    QString subject; ///< The file's name, or the command.
    QStringList lines;

    /// The replies that a transcript shows after its prompts.
    QString typed() const;
    bool agreesWith(const QString& output) const;
};

struct Page {
    explicit Page(const QString& markdown);

    QList<PageExample> examples;
    QStringList links; ///< Those within the project.
    QStringList anchors;
};

} // namespace gramwright
