#include "engine/suites/suite.h"

#include "engine/suites/test_facts.h"
#include "engine/text/unicode.h"

#include <algorithm>

namespace gramwright {
namespace {

constexpr std::string_view suiteFormat = "gramwright-suite";
constexpr int suiteVersion = 1;
constexpr std::uintmax_t largestSuite = std::uintmax_t{256} << 20U;

/// The keyboard's star, and those that come from a typeset paper or a CJK keyboard.
bool removeStar(std::string_view& text) {
    for (const std::string_view star : {"*", "∗", "＊"}) {
        const std::size_t doubts = std::min(text.find_first_not_of('?'), text.size()); // As in ?*
        if (text.substr(doubts).starts_with(star)) {
            text = withoutLayout(text.substr(doubts + star.size()));
            return true;
        }
    }
    return false;
}

/// Takes a final `(2)` off the text, and returns its digits.
std::optional<std::string_view> removeCount(std::string_view& text) {
    const std::size_t open = text.rfind('(');
    if (open == std::string_view::npos || !text.ends_with(')'))
        return std::nullopt;
    std::string_view digits = withoutLayout(text.substr(open + 1, text.size() - open - 2));
    if (digits.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos)
        return std::nullopt;
    digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size() - 1));
    text = withoutLayout(text.substr(0, open));
    return digits;
}

std::string withSingleSpaces(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const auto [word, rest] = splitFirstWord(text);
        result += word;
        result += rest.empty() ? "" : " ";
        text = rest;
    }
    return result;
}

SuiteItem readItem(const LineFile& file, std::string_view line) {
    std::string_view text = line;
    const bool starred = removeStar(text);
    const auto count = removeCount(text);
    if (text.empty())
        file.fail(line, "this line has no sentence");
    if (starred && count && count != "0")
        file.fail(*count, "a starred sentence has no readings; remove the star or the number");
    SuiteItem item{.sentence = composed(withSingleSpaces(text)),
                   .grammatical = !starred && count != "0",
                   .location = file.locate(text)};
    if (item.grammatical && count)
        item.readings = *count;
    return item;
}

} // namespace

bool SuiteItem::accepts(std::string_view count) const {
    return readings ? count == *readings : grammatical == (count != "0");
}

std::vector<SuiteItem> loadSuite(const std::filesystem::path& path, std::string* guess) {
    DecodedText file = readTextFile(path, largestSuite);
    if (guess != nullptr)
        *guess = file.guess;
    return readSuite(std::move(file.text), path);
}

std::vector<SuiteItem> readSuite(std::string text, const std::filesystem::path& path) {
    if (beginsWithTestFact(text))
        return readTestFacts(std::move(text), path);
    const LineFile file(path.string(), std::move(text));
    // A bare list of sentences is a suite too, of the first version.
    std::vector<std::string_view> lines = file.entries();
    if (!lines.empty() && lowerCased(splitFirstWord(lines.front()).first) == suiteFormat)
        lines = file.entriesAfterHeader(suiteFormat, suiteVersion);
    std::vector<SuiteItem> items;
    items.reserve(lines.size());
    for (const std::string_view line : lines)
        items.push_back(readItem(file, line));
    if (items.empty())
        file.fail("the suite has no sentences");
    return items;
}

} // namespace gramwright
