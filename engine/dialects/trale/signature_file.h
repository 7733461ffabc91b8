#pragma once

#include "engine/reader/reader.h"

namespace gramwright::trale {

/// Reads a type hierarchy that is laid out by indentation, and gives it as ALE's declarations:
/// one `Type sub Subtypes intro Features` for each type.
std::vector<Statement> readSignatureFile(std::string_view text, FileId file,
                                         const Reader::Context& context);

} // namespace gramwright::trale
