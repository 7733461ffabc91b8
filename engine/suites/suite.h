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

    /// Whether a number of readings, in decimal, is what the line asks for.
    bool accepts(std::string_view count) const;
};

/// Throws FileError, or its subclass MalformedFile, which has the place.
/// `guess` gets what DecodedText says of the encoding.
std::vector<SuiteItem> loadSuite(const std::filesystem::path& path, std::string* guess = nullptr);

/// As loadSuite(), for UTF-8 text that stands in for the file.
std::vector<SuiteItem> readSuite(std::string text, const std::filesystem::path& path);

} // namespace gramwright
