#pragma once

#include <optional>
#include <string>
#include <string_view>

// Code pages go by the names that iconv knows.

namespace gramwright {

/// The code page that a file names near its start, as `coding: koi8-r` for Emacs or as
/// `:- encoding(iso_8859_2).` for Prolog. It is "" if there is none that iconv knows.
std::string declaredCodePage(std::string_view bytes);

/// The likeliest code page of bytes that make no sense in Windows-1252, or "".
std::string guessedCodePage(std::string_view bytes);

/// Nothing if the code page is unknown, or does not have these bytes.
std::optional<std::string> fromCodePage(std::string_view bytes, const std::string& codePage);
/// Nothing if the code page is unknown, or lacks one of the characters.
std::optional<std::string> toCodePage(std::string_view text, const std::string& codePage);

} // namespace gramwright
