#include "engine/suites/example.h"

#include "engine/lexicon/sentence.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace gramwright {
namespace {

using Signs = std::initializer_list<std::string_view>;
constexpr std::size_t nowhere = std::string_view::npos;
constexpr std::string_view decimalDigits = "0123456789";

struct Enclosure {
    std::string_view open;
    std::string_view close;
};
constexpr std::array<Enclosure, 10> quotationMarks{{{"\"", "\""},
                                                    {"“", "”"},
                                                    {"„", "“"},
                                                    {"«", "»"},
                                                    {"»", "«"},
                                                    {"「", "」"},
                                                    {"``", "''"},
                                                    {"'", "'"},
                                                    {"‘", "’"},
                                                    {"`", "'"}}};

std::string_view signAtStart(std::string_view text, Signs signs) {
    const auto* const found =
        std::ranges::find_if(signs, [&](std::string_view sign) { return text.starts_with(sign); });
    return found == signs.end() ? "" : *found;
}

/// The keyboard's star, and those that come from a typeset paper or a CJK keyboard.
std::string_view starAtStart(std::string_view text) {
    return signAtStart(text, {"*", "∗", "＊", "⁎"});
}

/// The length of a judgement such as `*`, `??`, `?*` or `(?)` at the start.
std::size_t judgementLength(std::string_view text) {
    std::string_view rest = text;
    for (std::size_t length = 1; length > 0; rest.remove_prefix(length)) {
        length = starAtStart(rest).size() +
                 signAtStart(rest, {"?", "？", "#", "＃", "(?)", "(?\?)", "(*)", "(#)"}).size();
    }
    return text.size() - rest.size();
}

bool hasStar(std::string_view text) {
    return std::ranges::any_of(splitCodePoints(text),
                               [](std::string_view sign) { return !starAtStart(sign).empty(); });
}

bool isMadeOf(std::string_view text, std::string_view letters) {
    return !text.empty() && text.find_first_not_of(letters) == nowhere;
}

/// What stands in an example's number: `12`, `3.1`, `12b'`, `b` or `iv`.
bool isNumbering(std::string_view text) {
    text = text.substr(0, text.find_last_not_of('\'') + 1);
    const bool endsInLetter = !text.empty() && text.back() >= 'a' && text.back() <= 'z';
    const std::string_view digits = text.substr(0, text.size() - (endsInLetter ? 1 : 0));
    return isMadeOf(text, "ivx") || (endsInLetter && digits.empty()) ||
           (isMadeOf(digits, "0123456789.-") && isMadeOf(digits.substr(0, 1), decimalDigits));
}

bool hasYear(std::string_view text) {
    for (std::size_t at = 0; at + 4 <= text.size(); ++at) {
        if (!signAtStart(text.substr(at), {"18", "19", "20"}).empty() &&
            digitsIn(text.substr(at, 4)))
            return true;
    }
    return false;
}

class ExampleReader {
public:
    ExampleReader(std::string_view text, const Familiarity& grammar)
        : m_text(withoutLayout(text)), m_grammar(grammar) {}

    Example read() {
        takeLeadingMarks();
        if (!isWordList())
            takeRemarks();
        takeTrailingMarks();
        if (takeQuotes()) {
            takeLeadingMarks();
            takeTrailingMarks();
        }
        if (!isWordList() && hasStar(m_text) && !m_grammar.hasWord("*"))
            warn(m_text, "a star inside a sentence is no judgement here; give each variant a line "
                         "of its own");
        if (const std::size_t tab = m_text.find('\t');
            tab != nowhere && hasSeveralWords(m_text.substr(0, tab)))
            warn(m_text.substr(tab + 1),
                 "what follows the tab is read as part of the sentence; put "
                 "'%' before it if it is a remark");
        m_example.sentence = m_text;
        return std::move(m_example);
    }

private:
    bool isWordList() const {
        return m_text.starts_with('[') && (m_text.ends_with(']') || m_text.ends_with("].")) &&
               m_text.find(']') + 2 >= m_text.size();
    }

    void warn(std::string_view part, std::string message) {
        m_example.ambiguities.push_back({part, std::move(message)});
    }

    void skip(std::size_t length) { m_text = withoutLayout(m_text.substr(length)); }
    void cutAt(std::size_t offset) { m_text = withoutLayout(m_text.substr(0, offset)); }

    void takeLeadingMarks() {
        while (!m_text.empty()) {
            const std::string_view mark = m_text.substr(0, judgementLength(m_text));
            if (!mark.empty() && (hasStar(mark) || !m_grammar.hasWord(mark))) {
                // A second star that stands apart is a word, if the grammar has it.
                if (m_example.isStarred && m_grammar.hasWord(mark))
                    return;
                m_example.judge(mark);
                skip(mark.size());
            } else if (const std::size_t length = numberingLength(); length > 0) {
                m_example.isNumbered = true;
                skip(length);
            } else {
                return;
            }
        }
    }

    std::size_t numberingLength() {
        const auto [word, rest] = splitFirstWord(m_text);
        if (m_grammar.hasWord(word))
            return 0;
        if (word.starts_with('(') || word.starts_with('[')) {
            const std::size_t close = word.find(word.starts_with('(') ? ')' : ']');
            const std::string_view inside = word.substr(1, close - 1);
            // Alone on its line, `[a]` is a list of words.
            const bool fits = close != nowhere && isNumbering(inside) &&
                              !m_grammar.hasWord(word.substr(0, 1)) &&
                              (!rest.empty() || (word.starts_with('(') && digitsIn(inside)));
            return fits ? close + (word.substr(close + 1) == "." ? 2 : 1) : 0;
        }
        if (rest.empty())
            return 0;
        const std::string_view name = word.substr(0, word.find_last_of(".):"));
        const std::string_view after = word.substr(std::min(name.size() + 1, word.size()));
        const bool isNumber = isNumbering(name) && isMadeOf(word.substr(0, 1), decimalDigits);
        const bool isSetOff = judgementLength(rest) > 0 || m_text[word.size()] == '\t';
        const auto mayBeAWord = [&](std::string_view number) {
            warn(number, "this is read as the example's number, not as a word; brackets round a "
                         "number make that certain");
        };
        if (name != word && (isNumber || (isNumbering(name) && word[name.size()] != ':')) &&
            judgementLength(after) == after.size()) {
            if (isNumber && !isSetOff && m_grammar.hasWord(name))
                mayBeAWord(name);
            return name.size() + 1;
        }
        if (word == "-" || word == "•" || word == "–")
            return word.size();
        if (!isNumber || !isNumbering(word) ||
            (judgementLength(rest) > 0 && m_grammar.hasWord(rest.substr(0, 1))))
            return 0;
        if (isSetOff)
            return word.size();
        if (!isUpperCase(codePointAt(rest, 0).value))
            return 0;
        mayBeAWord(word);
        return word.size();
    }

    /// Cuts the text at the first comment, citation or further column.
    void takeRemarks() {
        constexpr std::size_t longestSentence = 10'000; // Each sign costs a look at all the rest.
        for (std::size_t at = 1; at < std::min(m_text.size(), longestSentence); ++at) {
            const char sign = m_text[at];
            if ((static_cast<unsigned char>(sign) & 0xC0U) == 0x80U || sign == ' ' ||
                (sign >= 'a' && sign <= 'z'))
                continue;
            const std::string_view before = withoutLayout(m_text.substr(0, at));
            const std::string_view rest = m_text.substr(at);
            if (startsComment(before, rest))
                return cutAt(at);
            if (startsColumns(before, rest)) {
                readColumns(rest);
                return cutAt(at);
            }
            if (startsAside(before, rest)) {
                readAside(before, rest);
                return cutAt(at);
            }
        }
    }

    static bool areApart(std::string_view before, std::string_view rest) {
        return before.data() + before.size() != rest.data();
    }

    /// The sentence is plainly over, though a count or a star may have followed it.
    static bool isComplete(std::string_view before) {
        return endsSentence(before.substr(0, before.find_last_not_of("* ") + 1)) ||
               (before.ends_with(')') &&
                digitsIn(
                    before.substr(before.size() - std::min<std::size_t>(2, before.size()), 1)));
    }

    bool startsComment(std::string_view before, std::string_view rest) {
        const std::string_view sign = signAtStart(rest, {"%", "#", "//", "/*"});
        if (sign.empty() || (sign == "#" && rest.size() == 1))
            return false;
        if (isComplete(before))
            return true;
        if (!areApart(before, rest) || m_grammar.hasWord(sign) ||
            (sign == "#" && m_grammar.hasWord(splitFirstWord(rest).first)))
            return false;
        if (m_grammar.knowsAll(rest) && m_grammar.hasWord(before.substr(before.rfind(' ') + 1)) &&
            digitsIn(before.substr(before.size() - 1)))
            return false; // As in `5 % of them`.
        return true;
    }

    bool startsColumns(std::string_view before, std::string_view rest) const {
        const char separator = rest.front();
        if (std::string_view("\t,;|").find(separator) == nowhere || before.starts_with('['))
            return false;
        const std::string_view cells = rest.substr(1);
        const bool isPacked = separator == '\t' || (!cells.empty() && !cells.starts_with(' ') &&
                                                    !digitsIn(before.substr(before.size() - 1)));
        if (isComplete(before))
            return (isPacked && separator == '\t') || !m_grammar.knowsAll(cells) ||
                   Example().judge(cells);
        return isPacked && hasSeveralWords(before) && !m_grammar.hasWord(rest.substr(0, 1)) &&
               (m_grammar.lacksSome(cells) || Example().judge(cells));
    }

    void readColumns(std::string_view rest) {
        const char separator = rest.front();
        while (!rest.empty()) {
            rest.remove_prefix(1);
            const std::string_view cell = withoutLayout(rest.substr(0, rest.find(separator)));
            rest.remove_prefix(std::min(rest.find(separator), rest.size()));
            if (cell.empty() || takeMarksOf(cell).empty())
                continue;
            const bool judges = !m_example.isStarred && m_example.judge(cell);
            if (judges || separator != '\t' || digitsIn(cell))
                warn(cell, fmt::format("'{}' is read as {}; a header line can name the columns",
                                       cell, judges ? "a judgement" : "a remark, not as words"));
        }
    }

    /// Takes the star or count at the end of some other part of the line, and returns the rest.
    std::string_view takeMarksOf(std::string_view part) {
        if (judgementLength(part) == part.size() && m_example.judge(part))
            return {};
        const std::string_view sentence = std::exchange(m_text, part);
        takeTrailingMarks();
        return std::exchange(m_text, sentence);
    }

    bool startsAside(std::string_view before, std::string_view rest) const {
        if (!areApart(before, rest))
            return false;
        if (isComplete(before) && isUpperCase(codePointAt(rest, 0).value))
            return hasYear(rest) && m_grammar.lacksMost(rest);
        if (!signAtStart(rest, {"--", "- ", "—", "–", "<-", "←", "→", "->", "=", ";"}).empty())
            return !m_grammar.hasWord(splitFirstWord(rest).first) && !m_grammar.knowsAll(rest) &&
                   (isComplete(before) || m_grammar.lacksMost(rest));
        const std::string_view open = signAtStart(rest, {"(", "[", "'", "‘", "`", "\"", "“"});
        if (open.empty())
            return false;
        const bool isBracket = open == "(" || open == "[";
        const std::size_t close = rest.find(open == "(" ? ')' : ']');
        const std::string_view inside = withoutLayout(rest.substr(1, close - 1));
        if (isBracket && (close == nowhere || (open == "(" && digitsIn(inside)) || hasStar(inside)))
            return false;
        const std::string_view after = isBracket ? withoutLayout(rest.substr(close + 1)) : rest;
        if (isComplete(before))
            return !m_grammar.knowsAll(after);
        if (m_grammar.hasWord(open))
            return false;
        if (!isBracket)
            return (rest.ends_with('\'') || rest.ends_with("’")) && m_grammar.lacksMost(rest) &&
                   hasSeveralWords(rest);
        return (after.empty() || !isNameCharacter(codePointAt(after, 0).value)) &&
               (hasYear(inside) ? !m_grammar.knowsAll(inside) : m_grammar.lacksSome(inside));
    }

    void readAside(std::string_view before, std::string_view aside) {
        aside = withoutLayout(aside.substr(0, std::min(aside.find(" %"), aside.find(" #"))));
        const bool isCitation = hasYear(aside);
        aside = takeMarksOf(aside);
        if (m_example.count && m_example.count->size() == 4 && hasYear(*m_example.count))
            m_example.count.reset(); // As in `Smith (1999)`.
        if (!isCitation && (!isComplete(before) || m_grammar.knowsAll(aside)))
            warn(aside, fmt::format("'{}' is read as a remark, not as words; '%' before a remark "
                                    "makes that certain",
                                    aside));
    }

    void takeTrailingMarks() {
        while (takeCount() || takeTrailingJudgement()) {
        }
    }

    bool takeCount() {
        const std::size_t open = m_text.rfind('(');
        if (m_example.count || open == nowhere || !m_text.ends_with(')'))
            return false;
        m_example.count =
            digitsIn(withoutLayout(m_text.substr(open + 1, m_text.size() - open - 2)));
        if (m_example.count)
            cutAt(open);
        return m_example.count.has_value();
    }

    bool takeTrailingJudgement() {
        constexpr std::size_t longestMark = 12;
        std::size_t at = m_text.size() - std::min(m_text.size(), longestMark);
        while (at < m_text.size() && at + judgementLength(m_text.substr(at)) < m_text.size())
            ++at;
        // The question mark of `Who sleeps?*` belongs to the sentence.
        if (at > 0 && !endsSentence(m_text.substr(0, at)) && m_text[at - 1] != ' ')
            at = std::min(m_text.find_first_not_of('?', at), m_text.size());
        const std::string_view mark = m_text.substr(at);
        const std::string_view before = withoutLayout(m_text.substr(0, at));
        if (mark.empty() || before.empty())
            return false;
        if (!endsSentence(before)) {
            if (!hasStar(mark) || m_grammar.hasWord(m_text.substr(m_text.rfind(' ') + 1))) {
                if (hasStar(mark) && !m_example.isStarred)
                    warn(mark, "this star is read as a word, which the grammar has; put a "
                               "judgement before its sentence");
                return false;
            }
        }
        m_example.judge(mark);
        cutAt(at);
        return true;
    }

    bool takeQuotes() {
        for (const auto& [open, close] : quotationMarks) {
            std::string_view inside = m_text;
            if (inside.ends_with('.') || inside.ends_with(','))
                inside.remove_suffix(1);
            if (inside.size() <= open.size() + close.size() || !inside.starts_with(open) ||
                !inside.ends_with(close) || m_grammar.hasWord(open) ||
                m_grammar.hasWord(splitFirstWord(m_text).first))
                continue;
            inside = inside.substr(open.size(), inside.size() - open.size() - close.size());
            if (inside.find(fmt::format(" {}", open)) != nowhere &&
                inside.find(close) < inside.find(fmt::format(" {}", open)))
                return false; // Two quotations, with words between them.
            m_example.quote = open;
            m_text = withoutLayout(inside);
            return true;
        }
        return false;
    }

    std::string_view m_text; ///< What is left of the line.
    const Familiarity& m_grammar;
    Example m_example;
};

} // namespace

Familiarity::Count Familiarity::count(std::string_view text) const {
    Count count;
    if (m_words) {
        for (const std::string& word : wordsOf(text, m_words)) {
            if (!m_words(word))
                ++count.unknown;
            else if (isNameCharacter(codePointAt(word, 0).value))
                ++count.known;
        }
    }
    return count;
}

bool Familiarity::knowsAll(std::string_view text) const {
    const Count words = count(text);
    return words.known > 0 && words.unknown == 0;
}

bool Familiarity::knowsMost(std::string_view text) const {
    const Count words = count(text);
    return words.known > words.unknown;
}

bool Familiarity::lacksMost(std::string_view text) const {
    const Count words = count(text);
    return words.unknown > words.known;
}

bool Example::judge(std::string_view text) {
    const std::string word = lowerCased(withoutLayout(text));
    const auto isAmong = [&](Signs words) { return std::ranges::find(words, word) != words.end(); };
    const bool isMark = !word.empty() && judgementLength(word) == word.size();
    if (isMark ? hasStar(word)
               : isAmong({"0", "0.0", "no", "n", "false", "bad", "ungrammatical", "unacceptable",
                          "ill-formed", "reject", "fail", "✗", "✘"})) {
        isStarred = true;
    } else if (isMark || isAmong({"marginal", "questionable"})) {
        doubt = isMark ? word : "?";
    } else {
        return isAmong({"1", "1.0", "yes", "y", "true", "good", "ok", "grammatical", "acceptable",
                        "well-formed", "accept", "pass", "✓", "✔", "√"});
    }
    return true;
}

Example readExample(std::string_view text, const Familiarity& grammar) {
    return ExampleReader(text, grammar).read();
}

std::optional<std::string_view> digitsIn(std::string_view text) {
    if (!isMadeOf(text, decimalDigits))
        return std::nullopt;
    return text.substr(std::min(text.find_first_not_of('0'), text.size() - 1));
}

bool endsSentence(std::string_view text) {
    for (const Enclosure& quotes : quotationMarks) {
        if (text.ends_with(quotes.close))
            text.remove_suffix(quotes.close.size());
    }
    return std::ranges::any_of(Signs{".", "?", "!", "。", "？", "！", "…"},
                               [&](std::string_view sign) { return text.ends_with(sign); });
}

bool hasSeveralWords(std::string_view text) {
    return !splitFirstWord(withoutLayout(text)).second.empty();
}

} // namespace gramwright
