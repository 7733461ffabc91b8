#include "engine/dialects/patr/pc_patr.h"

#include "engine/text/unicode.h"

#include <algorithm>
#include <vector>

namespace gramwright::patr {

namespace {

constexpr std::string_view pcGrammarMessage =
    "this is a PC-PATR grammar, which is not supported; in Shieber's notation, a rule is 'Rule S "
    "-> NP VP: <NP num> = <VP num>.', a word is 'Word owl: <cat> = np.', and '%' starts a comment";
constexpr std::string_view pcLexiconMessage =
    "this is a PC-PATR lexicon, which is not supported; in Shieber's notation, each record is an "
    "entry such as 'Word owl: <cat> = np.'";

/// Those that are not blank, without the space around them.
std::vector<std::string_view> filledLines(std::string_view text) {
    std::vector<std::string_view> lines;
    constexpr std::string_view space = " \t\r\n";
    for (std::size_t begin = text.find_first_not_of(space); begin < text.size();) {
        const std::string_view line = text.substr(begin, text.find('\n', begin) - begin);
        lines.push_back(line.substr(0, line.find_last_not_of(space) + 1));
        begin = text.find_first_not_of(space, begin + line.size());
    }
    return lines;
}

/// PC-PATR's keywords and markers may be in any case.
bool opensWith(std::string_view line, std::initializer_list<std::string_view> keywords) {
    const std::string word = lowerCased(line.substr(0, line.find_first_of(" \t{")));
    return std::ranges::find(keywords, word) != keywords.end();
}

bool isRuleLine(std::string_view line) {
    return opensWith(line, {"rule"});
}

/// Comments after `;`, parameters, names of rules, optional parts, alternatives and structures.
bool isOnlyInPcPatr(std::string_view line) {
    const std::string_view bare = line.substr(0, line.find_first_of("%'\""));
    return opensWith(line, {"parameter", "constraint"}) ||
           bare.find_first_of(";[{(") != std::string_view::npos ||
           (isRuleLine(line) && bare.find('/') != std::string_view::npos);
}

} // namespace

std::optional<PcPatrSign> signOfPcPatr(std::string_view text) {
    const std::vector<std::string_view> lines = filledLines(text);
    const auto find = [&](auto test) { return std::ranges::find_if(lines, test); };
    const auto has = [&](auto test) { return find(test) != lines.end(); };
    const auto sign = [&](std::string_view line, std::string_view message) {
        const auto begin = static_cast<std::uint32_t>(line.data() - text.data());
        return PcPatrSign{begin, begin + static_cast<std::uint32_t>(line.size()), message};
    };
    using Line = std::string_view;

    const auto first = find([](Line line) { return !line.starts_with(';'); });
    if (first == lines.end())
        return std::nullopt;
    if (const auto word = first->starts_with('\\')
                              ? find([](Line line) { return opensWith(line, {"\\w"}); })
                              : lines.end();
        word != lines.end())
        return sign(*word, pcLexiconMessage);

    // A Prolog clause may begin with these words too, and PC-PATR keeps its words in another file.
    const auto isProlog = [](Line line) {
        return !line.starts_with(';') &&
               (line.find(":-") != Line::npos || line.find("--->") != Line::npos ||
                line.find("===>") != Line::npos || line.find("rule -->") != Line::npos);
    };
    if (!opensWith(*first, {"rule", "let", "define", "parameter", "constraint"}) ||
        !has(isRuleLine) || !has([](Line line) {
            return line.find("->") != Line::npos || line.find(" = ") != Line::npos;
        }) ||
        has(isProlog) || has([](Line line) { return line.starts_with("Word "); }))
        return std::nullopt;
    if (const auto telling = find(isOnlyInPcPatr); telling != lines.end())
        return sign(*telling, pcGrammarMessage);
    if (std::ranges::count_if(lines, isRuleLine) > 1 && text.find('.') == Line::npos)
        return sign(*find(isRuleLine), pcGrammarMessage);
    return std::nullopt;
}

} // namespace gramwright::patr
