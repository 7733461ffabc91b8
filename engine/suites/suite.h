#pragma once

#include "engine/text/line_file.h"

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace gramwright {

/// One line of a suite; docs/projects-and-suites.md has the format.
struct SuiteItem {
    std::string sentence; ///< With single spaces and composed accents.
    bool grammatical = true;
    std::optional<std::string> readings; ///< How many a grammatical one must have, in decimal.
    std::string root;                    ///< If not empty, it takes the place of the run's.
    Location location;
    /// A judgement short of a star, such as "?" or "#". It allows any number of readings.
    std::string doubt;
    /// With its number, quotes and remarks, if it has any. Older baselines store it so.
    std::string asWritten;

    /// Whether a number of readings, in decimal, is what the line asks for.
    bool accepts(std::string_view count) const;
};

/// These two know no grammar, and give no warnings; suite_reader.h has what does.
/// Throws FileError, or its subclass MalformedFile, which has the place.
/// `guess` gets what DecodedText says of the encoding.
std::vector<SuiteItem> loadSuite(const std::filesystem::path& path, std::string* guess = nullptr);

/// As loadSuite(), for UTF-8 text that stands in for the file.
std::vector<SuiteItem> readSuite(std::string text, const std::filesystem::path& path);

} // namespace gramwright
