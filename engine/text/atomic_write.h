#pragma once

#include <filesystem>
#include <string_view>

namespace gramwright {

/// Replaces a file in one step, so that a failure leaves the old one whole. It keeps the file's
/// permissions and follows a symbolic link. Throws FileError.
void writeAtomically(const std::filesystem::path& path, std::string_view bytes);

} // namespace gramwright
