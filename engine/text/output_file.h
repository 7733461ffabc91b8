#pragma once

// An output, such as a report or a picture, never takes the place of somebody's work.

#include <filesystem>
#include <span>
#include <string_view>

namespace gramwright {

/// Throws FileError if the output is one of the files, by any name or link. They need not exist.
void checkIsNoneOf(const std::filesystem::path& output,
                   std::span<const std::filesystem::path> filesInUse);

/// Throws FileError unless the path is free, or holds an earlier output of the same kind: a file
/// with this ending, such as ".xml", or with this beginning. A grammar or a suite may have any
/// name and nearly any text, so no other file is replaced.
void checkHoldsOnlyOutput(const std::filesystem::path& output, std::string_view ending,
                          std::string_view beginning);

} // namespace gramwright
