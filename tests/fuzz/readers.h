#pragma once

#include <string_view>

namespace gramwright {

/// Puts any bytes through one reader and its highlighter, and compiles nothing. The readers are
/// `prolog`, `signature`, `patr`, `ud` and `cup`; `files` takes the bytes for text in any encoding,
/// a suite, a project and a baseline.
void exerciseReader(std::string_view reader, std::string_view bytes);

/// Throws std::logic_error unless it holds.
void require(bool holds, const char* what);

} // namespace gramwright
