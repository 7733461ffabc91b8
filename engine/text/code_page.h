#pragma once

#include <optional>
#include <string>
#include <string_view>

// Code pages go by the names that iconv knows.

namespace gramwright {

/// A file's own word on its code page, as `coding: koi8-r` for Emacs or as
/// `:- encoding(iso_8859_2).` for Prolog.
struct DeclaredCoding {
    std::string_view name;  ///< As it is written, and in its place. Empty if there is none.
    std::string codePage;   ///< "UTF-8" for any name of Unicode, and "" for an unknown one.
    bool isCertain = false; ///< It is a directive or a comment of its own, not prose or a feature.
};

/// Looks near the start only.
DeclaredCoding declaredCoding(std::string_view bytes);

/// The likeliest code page of bytes that make no sense in Windows-1252, or "".
std::string guessedCodePage(std::string_view bytes);

/// Nothing if the code page is unknown, or does not have these bytes.
std::optional<std::string> fromCodePage(std::string_view bytes, const std::string& codePage);
/// Nothing if the code page is unknown, or lacks one of the characters.
std::optional<std::string> toCodePage(std::string_view text, const std::string& codePage);

} // namespace gramwright
