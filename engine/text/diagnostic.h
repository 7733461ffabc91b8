#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace gramwright {

/// A stretch of a file as people count it: lines and columns from 1, columns in code points.
/// The end is exclusive. A line of 0 means the file as a whole.
struct Location {
    std::string file;
    int line = 0;
    int column = 0;
    int endLine = 0;
    int endColumn = 0;
    std::string lineText; ///< The whole of the first line, for quoting.

    bool operator==(const Location&) const = default;
};

enum class Severity : std::uint8_t { Error, Warning };

/// Another place that bears on a diagnostic, such as the declaration that it conflicts with.
struct Note {
    Location location;
    std::string message;
};

struct Diagnostic {
    Severity severity = Severity::Error;
    Location location;
    std::string message;
    std::vector<Note> notes;
};

} // namespace gramwright
