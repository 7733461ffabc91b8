#pragma once

#include <filesystem>
#include <string_view>

namespace gramwright {

/// Writes a file if its own permissions allow it, so that a failure leaves the old one whole. The
/// file is replaced in one step, unless a new one could not have its owner, attributes and links;
/// then it is written in place. A symbolic link is followed, and a stream is simply written to.
/// Throws FileError.
void writeAtomically(const std::filesystem::path& path, std::string_view bytes);

/// A pipe, a device, or a name of the standard output: it holds nothing that could be lost.
bool isStream(const std::filesystem::path& path);

} // namespace gramwright
