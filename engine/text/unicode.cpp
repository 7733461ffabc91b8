#include "engine/text/unicode.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

namespace gramwright {

namespace {

const utf8proc_uint8_t* asBytes(std::string_view text) {
    return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

utf8proc_category_t category(char32_t value) {
    return utf8proc_category(static_cast<utf8proc_int32_t>(value));
}

std::string mapped(std::string_view text, utf8proc_int32_t (*map)(utf8proc_int32_t)) {
    std::string result;
    for (std::size_t offset = 0; offset < text.size();) {
        const CodePoint point = codePointAt(text, offset);
        appendCodePoint(result,
                        static_cast<char32_t>(map(static_cast<utf8proc_int32_t>(point.value))));
        offset += point.bytes;
    }
    return result;
}

} // namespace

CodePoint codePointAt(std::string_view text, std::size_t offset) {
    const std::string_view rest = text.substr(offset);
    if (!rest.empty() && isAscii(rest[0]))
        return {static_cast<char32_t>(rest[0]), 1};
    utf8proc_int32_t value = 0;
    const auto bytes =
        utf8proc_iterate(asBytes(rest), static_cast<utf8proc_ssize_t>(rest.size()), &value);
    if (bytes <= 0)
        return {replacementCharacter, 1};
    return {static_cast<char32_t>(value), static_cast<std::size_t>(bytes)};
}

void appendCodePoint(std::string& text, char32_t value) {
    std::array<utf8proc_uint8_t, 4> bytes{};
    const auto count = utf8proc_encode_char(static_cast<utf8proc_int32_t>(value), bytes.data());
    text.append(bytes.begin(), bytes.begin() + count);
}

std::size_t countCodePoints(std::string_view text) {
    const auto startsCodePoint = [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; };
    return static_cast<std::size_t>(std::ranges::count_if(text, startsCodePoint));
}

std::vector<std::string_view> splitCodePoints(std::string_view text) {
    std::vector<std::string_view> parts;
    parts.reserve(text.size());
    for (std::size_t offset = 0; offset < text.size(); offset += parts.back().size())
        parts.push_back(text.substr(offset, codePointAt(text, offset).bytes));
    return parts;
}

bool isNameCharacter(char32_t value) {
    const auto kind = category(value);
    return value == '_' || (kind >= UTF8PROC_CATEGORY_LU && kind <= UTF8PROC_CATEGORY_NO);
}

bool isUpperCase(char32_t value) {
    const auto kind = category(value);
    return kind == UTF8PROC_CATEGORY_LU || kind == UTF8PROC_CATEGORY_LT;
}

bool isPunctuation(char32_t value) {
    const auto kind = category(value);
    return kind >= UTF8PROC_CATEGORY_PC && kind <= UTF8PROC_CATEGORY_PO;
}

bool isLayout(char32_t value) {
    constexpr char32_t dosEndMark = 0x1A;
    constexpr char32_t zeroWidthSpace = 0x200B;
    const auto kind = category(value);
    return (value >= '\t' && value <= '\r') || value == dosEndMark || value == zeroWidthSpace ||
           value == byteOrderMark || (kind >= UTF8PROC_CATEGORY_ZS && kind <= UTF8PROC_CATEGORY_ZP);
}

bool isAscii(std::string_view text) {
    return std::ranges::all_of(text, [](char byte) { return isAscii(byte); });
}

std::string composed(std::string_view text) {
    if (isAscii(text))
        return std::string(text);
    utf8proc_uint8_t* bytes = nullptr;
    const auto size = utf8proc_map(asBytes(text), static_cast<utf8proc_ssize_t>(text.size()),
                                   &bytes, UTF8PROC_COMPOSE);
    const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(bytes, &std::free);
    return size < 0 ? std::string(text) : std::string(bytes, bytes + size);
}

std::string lowerCased(std::string_view text) {
    return mapped(text, utf8proc_tolower);
}

std::string upperCased(std::string_view text) {
    return mapped(text, utf8proc_toupper);
}

} // namespace gramwright
