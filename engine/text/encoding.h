#pragma once

#include <cstdint>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <string_view>

namespace gramwright {

enum class Encoding : std::uint8_t {
    Utf8,
    Utf16LittleEndian,
    Utf16BigEndian,
    Windows1252,
    CodePage
};
enum class LineEnding : std::uint8_t { Lf, CrLf, Cr };

/// How a file was saved, so that it can be saved the same way again.
struct TextFormat {
    Encoding encoding = Encoding::Utf8;
    LineEnding lineEnding = LineEnding::Lf;
    bool byteOrderMark = false;
    std::string codePage; ///< Its name, for Encoding::CodePage.

    bool operator==(const TextFormat&) const = default;
};

struct DecodedText {
    std::string text; ///< Valid UTF-8, with "\n" for every line end.
    TextFormat format;
    /// A warning: the code page was guessed, or the one that the file names could not be used.
    std::string guess;
};

/// A file that cannot be read or written. The message names the file and the cause.
class FileError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Bytes that are neither UTF-8 nor UTF-16 are read in the code page that they name or suggest, or
/// else in Windows-1252, which covers Latin-1. A likely code page takes the place of the
/// suggestion.
DecodedText decode(std::string_view bytes, const std::string& likelyCodePage = {});

/// Throws FileError, naming the character and its line, if the encoding lacks one.
std::string encode(std::string_view text, const TextFormat& format);

std::string_view encodingName(Encoding encoding);
std::string_view encodingName(const TextFormat& format);

/// DOS may end a file with Ctrl-Z, and fill the rest of its sector with zeros.
void dropDosPadding(std::string& text);

/// These throw FileError if the file is missing, unreadable, not a regular file, or too large.
std::string readTextBytes(const std::filesystem::path& path, std::uintmax_t maxBytes);
DecodedText readTextFile(const std::filesystem::path& path, std::uintmax_t maxBytes);

} // namespace gramwright
