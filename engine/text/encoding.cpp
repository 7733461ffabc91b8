#include "engine/text/encoding.h"

#include "engine/text/code_page.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <optional>
#include <system_error>

namespace gramwright {
namespace {

constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";
constexpr std::string_view littleEndianMark = "\xFF\xFE";
constexpr std::string_view bigEndianMark = "\xFE\xFF";

constexpr char32_t firstHighSurrogate = 0xD800;
constexpr char32_t firstLowSurrogate = 0xDC00;
constexpr char32_t firstSupplementary = 0x10000;
constexpr char32_t surrogateBits = 10;
constexpr char32_t surrogateMask = (1U << surrogateBits) - 1;

/// Bytes 0x80 to 0x9F, where Windows-1252 leaves Latin-1. The five that it does not use stand for
/// themselves, so that every byte is saved as it was read.
constexpr std::u32string_view windowsExtras = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
constexpr char32_t firstWindowsExtra = 0x80;
static_assert(windowsExtras.size() == 32);

char32_t fromWindows1252(char byte) {
    const char32_t value = static_cast<unsigned char>(byte);
    const char32_t index = value - firstWindowsExtra;
    return index < windowsExtras.size() ? windowsExtras[index] : value;
}

std::optional<char> toWindows1252(char32_t value) {
    if (const auto index = windowsExtras.find(value); index != std::u32string_view::npos)
        return static_cast<char>(firstWindowsExtra + index);
    if (fromWindows1252(static_cast<char>(value)) == value)
        return static_cast<char>(value);
    return std::nullopt;
}

/// The number of ASCII bytes at the start, found a word at a time.
std::size_t asciiPrefix(std::string_view bytes) {
    constexpr std::uint64_t highBits = 0x8080808080808080;
    std::size_t length = 0;
    for (std::uint64_t word = 0; length + sizeof word <= bytes.size(); length += sizeof word) {
        std::memcpy(&word, bytes.data() + length, sizeof word);
        if ((word & highBits) != 0)
            break;
    }
    while (length < bytes.size() && isAscii(bytes[length]))
        ++length;
    return length;
}

/// The length of the well-formed UTF-8 sequence at the start, or 0.
std::size_t sequenceLength(std::string_view bytes) {
    utf8proc_int32_t value = 0;
    const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(bytes.data()),
                                         static_cast<utf8proc_ssize_t>(bytes.size()), &value);
    return length > 0 ? static_cast<std::size_t>(length) : 0;
}

struct MendedUtf8 {
    std::string text;
    std::size_t sequences = 0; ///< Well-formed, and of more than one byte.
    std::size_t strayBytes = 0;
};

/// Reads each stray byte as Windows-1252, which is what a line pasted from an older file holds.
MendedUtf8 readUtf8(std::string_view bytes) {
    MendedUtf8 result;
    result.text.reserve(bytes.size());
    while (!bytes.empty()) {
        std::size_t length = asciiPrefix(bytes);
        if (length == 0) {
            length = sequenceLength(bytes);
            ++(length > 0 ? result.sequences : result.strayBytes);
        }
        if (length > 0)
            result.text += bytes.substr(0, length);
        else
            appendCodePoint(result.text, fromWindows1252(bytes.front()));
        bytes.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return result;
}

std::string readWindows1252(std::string_view bytes) {
    std::string text;
    for (const char byte : bytes)
        appendCodePoint(text, fromWindows1252(byte));
    return text;
}

std::string readUtf16(std::string_view bytes, Encoding encoding) {
    const std::size_t highByte = encoding == Encoding::Utf16BigEndian ? 0 : 1;
    const auto unitAt = [&](std::size_t offset) -> char32_t {
        if (offset + 1 >= bytes.size())
            return replacementCharacter;
        return static_cast<char32_t>(static_cast<unsigned char>(bytes[offset + highByte])) << 8U |
               static_cast<unsigned char>(bytes[offset + 1 - highByte]);
    };
    const auto isSurrogate = [](char32_t unit, char32_t first) {
        return (unit & ~surrogateMask) == first;
    };
    std::string text;
    for (std::size_t offset = 0; offset < bytes.size(); offset += 2) {
        char32_t value = unitAt(offset);
        const char32_t next = unitAt(offset + 2);
        if (isSurrogate(value, firstHighSurrogate) && isSurrogate(next, firstLowSurrogate)) {
            value = firstSupplementary + ((value & surrogateMask) << surrogateBits) +
                    (next & surrogateMask);
            offset += 2;
        } else if (isSurrogate(value, firstHighSurrogate) ||
                   isSurrogate(value, firstLowSurrogate)) {
            value = replacementCharacter;
        }
        appendCodePoint(text, value);
    }
    return text;
}

/// Text has no zero bytes, except that UTF-16 has one on the same side of every ASCII character.
std::optional<Encoding> unmarkedUtf16(std::string_view bytes) {
    const std::string_view sample = bytes.substr(0, 4096);
    if (bytes.size() % 2 != 0 || sample.find('\0') == std::string_view::npos)
        return std::nullopt;
    std::array<std::size_t, 2> zeros{};
    for (std::size_t offset = 0; offset < sample.size(); ++offset)
        zeros[offset % 2] += sample[offset] == '\0' ? 1 : 0;
    const auto [fewer, more] = std::ranges::minmax(zeros);
    if (more * 20 < sample.size() || fewer * 4 > more)
        return std::nullopt;
    return zeros[0] > zeros[1] ? Encoding::Utf16BigEndian : Encoding::Utf16LittleEndian;
}

std::optional<DecodedText> readCodePage(std::string_view bytes, const std::string& name) {
    // Files that claim to be Latin-1 often have Windows' quotes where that has control characters.
    if (name == "LATIN1" || name == "ISO-8859-1" || name == "WINDOWS-1252" || name == "CP1252")
        return DecodedText{readWindows1252(bytes), {.encoding = Encoding::Windows1252}};
    std::optional<std::string> text = name.empty() ? std::nullopt : fromCodePage(bytes, name);
    if (!text || readUtf8(*text).strayBytes > 0)
        return std::nullopt;
    return DecodedText{*std::move(text), {.encoding = Encoding::CodePage, .codePage = name}};
}

DecodedText readByGuess(std::string_view bytes, const std::string& likelyCodePage) {
    std::optional<DecodedText> guessed =
        readCodePage(bytes, likelyCodePage.empty() ? guessedCodePage(bytes) : likelyCodePage);
    if (!guessed)
        guessed = {readWindows1252(bytes), {.encoding = Encoding::Windows1252}};
    guessed->guess = fmt::format("this is not UTF-8, and is read as {}, which is a guess",
                                 encodingName(guessed->format));
    return *std::move(guessed);
}

DecodedText readUndeclared(std::string_view bytes, MendedUtf8 utf8,
                           const std::string& likelyCodePage) {
    if (utf8.strayBytes == 0)
        return {std::move(utf8.text), {}};
    if (utf8.sequences <= utf8.strayBytes)
        return readByGuess(bytes, likelyCodePage);
    return {std::move(utf8.text),
            {},
            "this is UTF-8 but for a few bytes, which are read as Windows-1252"};
}

DecodedText readUnmarked(std::string_view bytes, const std::string& likelyCodePage) {
    MendedUtf8 utf8 = readUtf8(bytes);
    const DeclaredCoding declared = declaredCoding(bytes);
    const bool namesUnicode = declared.codePage == "UTF-8";
    // No code page gives sound UTF-8 by chance: an editor has converted the file, and left the
    // name.
    const bool isUtf8 = utf8.strayBytes == 0 && utf8.sequences > 0;
    const bool hasEscapes = bytes.find('\x1B') != std::string_view::npos; // As ISO 2022 has.
    if (!namesUnicode && !isUtf8 && (declared.isCertain || utf8.strayBytes > 0 || hasEscapes)) {
        if (std::optional<DecodedText> decoded = readCodePage(bytes, declared.codePage))
            return *std::move(decoded);
    }
    DecodedText decoded = readUndeclared(bytes, std::move(utf8), likelyCodePage);
    if (declared.isCertain && (!namesUnicode || !decoded.guess.empty()))
        decoded.guess = fmt::format(
            "the coding '{}' {}, so {}", declared.name,
            declared.codePage.empty() ? "is unknown" : "does not fit the file's bytes",
            decoded.guess.empty() ? "this is read as UTF-8" : "it is ignored: " + decoded.guess);
    return decoded;
}

DecodedText decodeCharacters(std::string_view bytes, const std::string& likelyCodePage) {
    if (bytes.starts_with(utf8Mark))
        return {readUtf8(bytes.substr(utf8Mark.size())).text, {.byteOrderMark = true}};
    if (bytes.starts_with(littleEndianMark) || bytes.starts_with(bigEndianMark)) {
        const Encoding encoding = bytes.starts_with(bigEndianMark) ? Encoding::Utf16BigEndian
                                                                   : Encoding::Utf16LittleEndian;
        return {readUtf16(bytes.substr(2), encoding),
                {.encoding = encoding, .byteOrderMark = true}};
    }
    if (const auto encoding = unmarkedUtf16(bytes))
        return {readUtf16(bytes, *encoding), {.encoding = *encoding}};
    return readUnmarked(bytes, likelyCodePage);
}

/// Turns every line end into "\n", and returns the kind that was commonest.
LineEnding normaliseLineEnds(std::string& text) {
    if (text.find('\r') == std::string::npos)
        return LineEnding::Lf;
    std::array<std::size_t, 3> counts{};
    std::size_t length = 0;
    for (std::size_t offset = 0; offset < text.size(); ++offset) {
        char character = text[offset];
        if (character == '\r' || character == '\n') {
            LineEnding ending = character == '\r' ? LineEnding::Cr : LineEnding::Lf;
            if (character == '\r' && text[offset + 1] == '\n') {
                ending = LineEnding::CrLf;
                ++offset;
            }
            ++counts[static_cast<std::size_t>(ending)];
            character = '\n';
        }
        text[length++] = character;
    }
    text.resize(length);
    return static_cast<LineEnding>(std::ranges::max_element(counts) - counts.begin());
}

void appendUtf16(std::string& bytes, char32_t value, Encoding encoding) {
    const auto appendUnit = [&](char32_t unit) {
        const auto high = static_cast<char>(unit >> 8U);
        const auto low = static_cast<char>(unit);
        bytes += encoding == Encoding::Utf16BigEndian ? high : low;
        bytes += encoding == Encoding::Utf16BigEndian ? low : high;
    };
    if (value < firstSupplementary) {
        appendUnit(value);
    } else {
        appendUnit(firstHighSurrogate + ((value - firstSupplementary) >> surrogateBits));
        appendUnit(firstLowSurrogate + (value & surrogateMask));
    }
}

/// False if the encoding lacks the character.
bool appendEncoded(std::string& bytes, char32_t value, const TextFormat& format) {
    constexpr char32_t lastAscii = 0x7F;
    const Encoding encoding = format.encoding;
    if (encoding == Encoding::Utf8 || (encoding == Encoding::CodePage && value <= lastAscii)) {
        appendCodePoint(bytes, value);
    } else if (encoding == Encoding::CodePage) {
        std::string character;
        appendCodePoint(character, value);
        const std::optional<std::string> encoded = toCodePage(character, format.codePage);
        bytes += encoded.value_or("");
        return encoded.has_value();
    } else if (encoding != Encoding::Windows1252) {
        appendUtf16(bytes, value, encoding);
    } else if (const auto byte = toWindows1252(value)) {
        bytes += *byte;
    } else {
        return false;
    }
    return true;
}

} // namespace

std::string readTextBytes(const std::filesystem::path& path, std::uintmax_t maxBytes) {
    const auto failure = [&](std::string_view cause) {
        return FileError(fmt::format("cannot read '{}': {}", path.string(), cause));
    };
    std::error_code error;
    const auto status = std::filesystem::status(path, error);
    if (status.type() == std::filesystem::file_type::not_found)
        throw failure("there is no such file");
    if (error)
        throw failure(error.message());
    if (!is_regular_file(status))
        throw failure(is_directory(status) ? "it is a folder" : "it is not a regular file");
    const std::uintmax_t size = std::filesystem::file_size(path, error);
    if (error)
        throw failure(error.message());
    if (size > maxBytes)
        throw failure(fmt::format("its {} bytes pass the file size limit of {}", size, maxBytes));

    std::string bytes(size, '\0');
    std::ifstream stream(path, std::ios::binary);
    stream.read(bytes.data(), static_cast<std::streamsize>(size));
    if (!stream.is_open() || stream.bad())
        throw failure(std::generic_category().message(errno));
    bytes.resize(static_cast<std::size_t>(stream.gcount()));

    using namespace std::string_view_literals;
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv))
        throw failure("it is in UTF-32; save it as UTF-8");
    return bytes;
}

DecodedText decode(std::string_view bytes, const std::string& likelyCodePage) {
    DecodedText decoded = decodeCharacters(bytes, likelyCodePage);
    decoded.format.lineEnding = normaliseLineEnds(decoded.text);
    return decoded;
}

namespace {

std::string encodedOneByOne(std::string_view text, const TextFormat& format) {
    std::string bytes;
    bytes.reserve(text.size());
    if (format.byteOrderMark && format.encoding < Encoding::Windows1252)
        appendEncoded(bytes, byteOrderMark, format);
    int line = 1;
    for (std::size_t offset = 0; offset < text.size();) {
        const CodePoint character = codePointAt(text, offset);
        if (character.value == '\n') {
            ++line;
            if (format.lineEnding != LineEnding::Lf)
                appendEncoded(bytes, '\r', format);
            if (format.lineEnding != LineEnding::Cr)
                appendEncoded(bytes, '\n', format);
        } else if (!appendEncoded(bytes, character.value, format)) {
            throw FileError(fmt::format("{} has no character '{}' (U+{:04X}), which is on line {}",
                                        encodingName(format), text.substr(offset, character.bytes),
                                        static_cast<std::uint32_t>(character.value), line));
        }
        offset += character.bytes;
    }
    return bytes;
}

} // namespace

std::string encode(std::string_view text, const TextFormat& format) {
    // A code page is slow to ask, so it is asked of single characters only to find one it lacks.
    if (format.encoding == Encoding::CodePage) {
        const std::string lines = encodedOneByOne(text, {.lineEnding = format.lineEnding});
        if (std::optional<std::string> whole = toCodePage(lines, format.codePage))
            return *std::move(whole);
    }
    return encodedOneByOne(text, format);
}

std::string_view encodingName(Encoding encoding) {
    switch (encoding) {
    case Encoding::Utf16LittleEndian:
        return "UTF-16LE";
    case Encoding::Utf16BigEndian:
        return "UTF-16BE";
    case Encoding::Windows1252:
        return "Windows-1252";
    case Encoding::CodePage:
        return "a code page";
    case Encoding::Utf8:
        break;
    }
    return "UTF-8";
}

std::string_view encodingName(const TextFormat& format) {
    return format.encoding == Encoding::CodePage ? format.codePage : encodingName(format.encoding);
}

void dropDosPadding(std::string& text) {
    using namespace std::string_view_literals;
    const std::size_t mark = text.find('\x1A', text.find_last_not_of("\x1A\0\n "sv) + 1);
    if (mark != std::string::npos)
        text.erase(mark);
}

DecodedText readTextFile(const std::filesystem::path& path, std::uintmax_t maxBytes) {
    return decode(readTextBytes(path, maxBytes));
}

} // namespace gramwright
