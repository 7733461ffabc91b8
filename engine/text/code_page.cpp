#include "engine/text/code_page.h"

#include "engine/text/unicode.h"

#include <iconv.h>
#include <uchardet.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>

namespace gramwright {
namespace {

bool isAsciiLetter(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

std::optional<std::string> converted(std::string_view from, const char* fromName,
                                     const char* toName) {
    iconv_t opened = iconv_open(toName, fromName);
    if (reinterpret_cast<std::intptr_t>(opened) == -1)
        return std::nullopt;
    const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
    std::string input(from);
    char* next = input.data();
    std::string result;
    // The last round has no input. It yields a letter that was held back for an accent to join.
    std::size_t left = input.size();
    for (bool isLast = false; !isLast;) {
        isLast = left == 0;
        std::array<char, 4096> buffer{};
        char* end = buffer.data();
        std::size_t room = buffer.size();
        if (iconv(converter.get(), isLast ? nullptr : &next, &left, &end, &room) ==
                static_cast<std::size_t>(-1) &&
            errno != E2BIG)
            return std::nullopt;
        result.append(buffer.data(), end);
    }
    return result;
}

/// In Shift JIS proper, the bytes of the backslash and the tilde stand for other signs.
const char* iconvName(const std::string& codePage) {
    return codePage == "SHIFT_JIS" || codePage == "SHIFT-JIS" ? "CP932" : codePage.c_str();
}

/// Only the words that are not ASCII, since a grammar's notation would drown their statistics.
std::string foreignWords(std::string_view bytes) {
    constexpr std::size_t enough = 1U << 16U;
    constexpr std::string_view between = " \t\r\n,.:;()'\"%";
    std::string words;
    while (!bytes.empty() && words.size() < enough) {
        const std::string_view word = bytes.substr(0, bytes.find_first_of(between));
        if (!isAscii(word))
            words.append(word).push_back(' ');
        bytes.remove_prefix(std::min(word.size() + 1, bytes.size()));
    }
    return words;
}

bool hasInsideAWord(std::string_view words, std::string_view bytes) {
    for (std::size_t index = 1; index + 1 < words.size(); ++index) {
        if (bytes.find(words[index]) != std::string_view::npos && words[index - 1] != ' ' &&
            isAsciiLetter(words[index + 1]))
            return true;
    }
    return false;
}

/// Words that are nearly all accents are in another script.
bool isMostlyHighBytes(std::string_view words) {
    constexpr int fewestToJudge = 6;
    const auto high = std::ranges::count_if(words, [](char byte) { return !isAscii(byte); });
    return high >= fewestToJudge && high >= 2 * std::ranges::count_if(words, isAsciiLetter) &&
           high >= 2 * std::ranges::count(words, ' ');
}

std::string nameAtStartOf(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" '"), text.size()));
    std::string name(text.substr(0, text.find_first_of(" ');,./\t\r\n")));
    for (char& letter : name) {
        if (letter >= 'a' && letter <= 'z')
            letter = static_cast<char>(letter - 'a' + 'A');
    }
    std::ranges::replace(name, '_', '-');
    if (name.ends_with("-UNIX") || name.ends_with("-DOS") || name.ends_with("-MAC"))
        name = name.substr(0, name.rfind('-'));
    if (const std::size_t latin = name.find("LATIN-"); latin != std::string::npos)
        name = "LATIN" + name.substr(latin + std::string_view("LATIN-").size());
    return name == "MAC-ROMAN" ? "MACINTOSH" : name;
}

} // namespace

std::string declaredCodePage(std::string_view bytes) {
    constexpr std::size_t head = 1000;
    bytes = bytes.substr(0, head);
    for (const std::string_view lead : {"encoding(", "coding:"}) {
        for (std::size_t at = bytes.find(lead); at != std::string_view::npos;
             at = bytes.find(lead, at + 1)) {
            // The name was found in ASCII, so a code page that does not extend ASCII is wrong.
            std::string name = nameAtStartOf(bytes.substr(at + lead.size()));
            if (!name.empty() && toCodePage("a\r\n", name) == "a\r\n")
                return name;
        }
    }
    return {};
}

std::string guessedCodePage(std::string_view bytes) {
    const std::string words = foreignWords(bytes);
    // A detector often errs on a few words, so it is asked only if they are odd in Western Europe.
    // Turkish letters lie where Icelandic has its own, and then only that verdict counts.
    const bool isOdd =
        isMostlyHighBytes(words) ||
        hasInsideAWord(words, "\x8F\x9D\x9F\xA1\xA3\xA5\xA6\xAC\xAF\xB1\xB3\xB6\xB9\xBC\xBE\xBF");
    if (!isOdd && !hasInsideAWord(words, "\xF0\xFD\xFE"))
        return {};
    const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
    uchardet_handle_data(detector.get(), words.data(), words.size());
    uchardet_data_end(detector.get());
    const std::string_view name = uchardet_get_charset(detector.get());
    return std::string(isOdd || name == "ISO-8859-9" ? name : "");
}

std::optional<std::string> fromCodePage(std::string_view bytes, const std::string& codePage) {
    return converted(bytes, iconvName(codePage), "UTF-8");
}

std::optional<std::string> toCodePage(std::string_view text, const std::string& codePage) {
    return converted(text, "UTF-8", iconvName(codePage));
}

} // namespace gramwright
