#pragma once

#include "engine/text/limits.h"
#include "engine/text/sources.h"

#include <filesystem>
#include <map>
#include <optional>

namespace gramwright {

/// Text that stands in for the file at a path.
using UnsavedTexts = std::map<std::filesystem::path, std::string>;

/// The same for every spelling of a path, whether or not the file exists.
std::filesystem::path identityOf(const std::filesystem::path& file);
inline bool isSameFile(const std::filesystem::path& a, const std::filesystem::path& b) {
    return identityOf(a) == identityOf(b);
}

/// Null if there is none.
const std::string* unsavedTextOf(const std::filesystem::path& file, const UnsavedTexts& unsaved);

/// Throws FileError, also if the file is larger than the limit.
std::string readGrammarFile(const std::filesystem::path& file, const Limits& limits);

/// Adds a file to the sources, with a warning if its encoding is a guess. One that cannot be read
/// gives nothing, and an error at the place that named it, if there is one.
std::optional<FileId> addGrammarFile(const std::filesystem::path& file, Span namedAt,
                                     const UnsavedTexts& unsaved, const Limits& limits,
                                     Sources& sources, Diagnostics& diagnostics);

} // namespace gramwright
