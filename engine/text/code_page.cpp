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

/// Shift JIS, by any of its names, is nearly always written with Windows' additions.
const char* iconvName(const std::string& codePage) {
    const bool isShiftJis = converted("\x82\xA0", codePage.c_str(), "UTF-8") == "あ" &&
                            codePage.find("0213") == std::string::npos;
    return isShiftJis ? "CP932" : codePage.c_str();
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

/// Takes the spellings of Emacs, Python and Prolog too. "" if there is no such code page.
std::string codePageNamed(std::string_view written) {
    std::string name = upperCased(written);
    std::ranges::replace(name, '_', '-');
    if (name.ends_with("-UNIX") || name.ends_with("-DOS") || name.ends_with("-MAC"))
        name = name.substr(0, name.rfind('-'));
    if (const std::size_t latin = name.find("LATIN-"); latin != std::string::npos)
        name = "LATIN" + name.substr(latin + std::string_view("LATIN-").size());
    for (const std::string_view unicode : {"UTF", "UNICODE", "UCS", "ASCII", "TEXT", "OCTET"}) {
        if (name.find(unicode) != std::string::npos)
            return "UTF-8";
    }
    for (const std::string& each :
         {name == "MAC-ROMAN" ? "MACINTOSH" : name, upperCased(written)}) {
        // The name was found in ASCII, so a code page that does not extend ASCII is wrong.
        if (fromCodePage("a\r\n", each) == "a\r\n")
            return each;
    }
    return {};
}

bool isOneOf(std::string_view text, std::initializer_list<std::string_view> choices) {
    return std::ranges::find(choices, text) != choices.end();
}

/// What stands on a line around `coding: NAME` or `encoding(NAME`.
bool surroundsDeclaration(std::string_view before, std::string_view after) {
    const auto without = [](std::string_view text, std::string_view signs) {
        std::string rest(text);
        std::erase_if(rest, [&](char byte) { return signs.find(byte) != std::string_view::npos; });
        return rest;
    };
    const std::string lead = without(before, " \t");
    if (isOneOf(lead, {":-", "?-"}))
        return true;
    const bool isModeLine = lead.find("-*-") != std::string::npos || lead.ends_with("fileen");
    return lead.find_first_of("%#/;") == 0 &&
           (isModeLine ||
            (isOneOf(without(lead, "%#/;*"), {"", "en"}) && without(after, " \t.*/").empty()));
}

} // namespace

DeclaredCoding declaredCoding(std::string_view bytes) {
    constexpr std::size_t head = 1000;
    constexpr std::string_view lineEnds = "\r\n";
    // The line that the limit falls in is read to its end.
    bytes = bytes.substr(0, std::min(bytes.find_first_of(lineEnds, head), 2 * head));
    DeclaredCoding best;
    for (const std::string_view lead : {"encoding(", "coding:", "coding="}) {
        for (std::size_t at = bytes.find(lead); at < head; at = bytes.find(lead, at + 1)) {
            std::string_view rest = bytes.substr(at + lead.size());
            rest = rest.substr(0, rest.find_first_of(lineEnds));
            rest.remove_prefix(std::min(rest.find_first_not_of(" \t'\""), rest.size()));
            std::string_view name = rest.substr(0, rest.find_first_of(" '\");,./*\t"));
            name = name.substr(0, name.find_last_not_of(":-") + 1);
            if (name.empty() || !isAscii(name))
                continue;
            const std::size_t line = bytes.find_last_of(lineEnds, at) + 1;
            const DeclaredCoding found{
                name, codePageNamed(name),
                surroundsDeclaration(bytes.substr(line, at - line), rest.substr(name.size()))};
            const auto rank = [](const DeclaredCoding& each) {
                return std::pair(!each.codePage.empty() && each.codePage != "UTF-8",
                                 each.isCertain);
            };
            if (rank(found) > rank(best))
                best = found;
        }
    }
    return best;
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
    const char* const name = iconvName(codePage);
    std::optional<std::string> text = converted(bytes, name, "UTF-8");
    // Some Asian code pages show these two bytes as other signs, but a program means them as ASCII.
    for (const std::string_view ascii : {"\\", "~"}) {
        const std::string sign = converted(ascii, name, "UTF-8").value_or("");
        if (!text || sign.empty() || sign == ascii)
            continue;
        std::string mended;
        for (const std::string_view character : splitCodePoints(*text))
            mended += character == sign ? ascii : character;
        text = std::move(mended);
    }
    return text;
}

std::optional<std::string> toCodePage(std::string_view text, const std::string& codePage) {
    return converted(text, "UTF-8", iconvName(codePage));
}

} // namespace gramwright
