#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace gramwright {

inline constexpr char32_t byteOrderMark = 0xFEFF;
inline constexpr char32_t replacementCharacter = 0xFFFD;

struct CodePoint {
    char32_t value = 0;
    std::size_t bytes = 1;
};

/// The code point that starts at an offset. A stray byte reads as U+FFFD.
CodePoint codePointAt(std::string_view text, std::size_t offset);
void appendCodePoint(std::string& text, char32_t value);
std::size_t countCodePoints(std::string_view text);

/// One string for each code point.
std::vector<std::string_view> splitCodePoints(std::string_view text);

/// A letter, digit or combining mark of any script, or the underscore.
bool isNameCharacter(char32_t value);
bool isUpperCase(char32_t value);
bool isPunctuation(char32_t value);
/// White space, with the no-break spaces and the marks that editors leave unseen.
bool isLayout(char32_t value);

constexpr bool isAscii(char byte) {
    return static_cast<unsigned char>(byte) < 0x80U;
}
bool isAscii(std::string_view text);
/// Normal form C, so that an accent is the same however it was typed.
std::string composed(std::string_view text);
std::string lowerCased(std::string_view text);
std::string upperCased(std::string_view text);

/// What to type instead of a quote or dash that word processors put in, or 0 for any other.
char plainFormOf(char32_t value);

/// Names such a character and its plain form.
std::string typographicComplaint(char32_t value);

} // namespace gramwright
