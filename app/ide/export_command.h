#pragma once

#include <QStringList>

#include <cstdint>
#include <optional>

class QTextStream;

namespace gramwright {

struct ExportRequest {
    QStringList paths; ///< A project file, or grammar files.
    QString picture;   ///< One of exportablePictures().
    QString sentence;
    std::optional<QString> root; ///< In place of the project's.
    std::uint64_t reading = 1;
    QString output;
};

/// As those of gramwright-cli.
enum class ExitStatus : std::uint8_t { Success, NoResult, Error, Limit };

QStringList exportablePictures();

/// Draws a picture into a file, with no window. What goes wrong is written to the stream.
ExitStatus runExport(const ExportRequest& request, QTextStream& messages);

} // namespace gramwright
