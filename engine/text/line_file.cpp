#include "engine/text/line_file.h"

#include "engine/text/number.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>

#include <algorithm>

namespace gramwright {
namespace {

std::string withPlace(const Location& location, std::string_view message) {
    if (location.line == 0)
        return fmt::format("{}: {}", location.file, message);
    return fmt::format("{}:{}:{}: {}", location.file, location.line, location.column, message);
}

/// The offset of the first code point that is layout, or the first that is not.
std::size_t findLayout(std::string_view text, bool layout) {
    std::size_t offset = 0;
    while (offset < text.size()) {
        const CodePoint character = codePointAt(text, offset);
        if (isLayout(character.value) == layout)
            break;
        offset += character.bytes;
    }
    return offset;
}

} // namespace

MalformedFile::MalformedFile(Location location, std::string message)
    : FileError(withPlace(location, message)),
      m_diagnostic{Severity::Error, std::move(location), std::move(message)} {}

std::string_view withoutLayout(std::string_view text) {
    text.remove_prefix(findLayout(text, false));
    while (!text.empty()) {
        std::size_t last = text.size() - 1;
        while (last > 0 && (static_cast<unsigned char>(text[last]) & 0xC0U) == 0x80U)
            --last;
        if (!isLayout(codePointAt(text, last).value))
            break;
        text = text.substr(0, last);
    }
    return text;
}

std::pair<std::string_view, std::string_view> splitFirstWord(std::string_view text) {
    const std::size_t end = findLayout(text, true);
    return {text.substr(0, end), withoutLayout(text.substr(end))};
}

std::string tidied(std::string_view text) {
    std::string result;
    for (text = withoutLayout(text); !text.empty();) {
        const auto [word, rest] = splitFirstWord(text);
        result += word;
        result += rest.empty() ? "" : " ";
        text = rest;
    }
    return composed(result);
}

LineFile::LineFile(std::string name, std::string text) {
    dropDosPadding(text);
    m_file = m_sources.add(std::move(name), std::move(text));
    std::string_view rest = m_sources.text(m_file);
    if (rest.find('\0') != std::string_view::npos)
        fail("this is not a text file; save it as plain text");
    while (!rest.empty()) {
        const std::size_t end = std::min(rest.find('\n'), rest.size() - 1) + 1;
        if (const auto line = withoutLayout(rest.substr(0, end)); !line.empty())
            m_lines.push_back(line);
        rest.remove_prefix(end);
    }
}

std::vector<std::string_view> LineFile::entries() const {
    std::vector<std::string_view> result = m_lines;
    std::erase_if(result, isComment);
    return result;
}

std::vector<std::string_view> LineFile::entriesAfterHeader(std::string_view format,
                                                           int version) const {
    std::vector<std::string_view> result = entries();
    const std::string expected = fmt::format("the first line must be '{} {}'", format, version);
    if (result.empty())
        fail("the file is empty; " + expected);
    const auto [name, digits] = splitFirstWord(result.front());
    const int found = numberIn<int>(digits).value_or(0);
    if (lowerCased(name) != format || found < 1)
        fail(result.front(), expected);
    if (found > version)
        fail(digits, fmt::format("this file is in version {} of its format, and this Gramwright "
                                 "reads only up to version {}; use a newer Gramwright",
                                 found, version));
    result.erase(result.begin());
    return result;
}

bool LineFile::isComment(std::string_view line) {
    return line.starts_with('%') || line.starts_with('#');
}

Location LineFile::locate(std::string_view part) const {
    const auto begin = static_cast<std::uint32_t>(part.data() - m_sources.text(m_file).data());
    return m_sources.locate({m_file, begin, begin + static_cast<std::uint32_t>(part.size())});
}

void LineFile::fail(std::string_view part, std::string message) const {
    throw MalformedFile(locate(part), std::move(message));
}

void LineFile::fail(std::string message) const {
    throw MalformedFile({.file = m_sources.name(m_file)}, std::move(message));
}

} // namespace gramwright
