#include "engine/suites/suite_reader.h"

#include "engine/suites/sentence_table.h"
#include "engine/suites/test_facts.h"
#include "engine/text/unicode.h"

#include <algorithm>
#include <map>

namespace gramwright {
namespace {

constexpr std::string_view suiteFormat = "gramwright-suite";
constexpr int suiteVersion = 1;
constexpr std::uintmax_t largestSuite = std::uintmax_t{256} << 20U;

/// As in `fox-PL`, `the.NOM` or `3SG`, by the Leipzig Glossing Rules.
bool hasGlossLabel(std::string_view line) {
    const auto isCapital = [](char letter) { return letter >= 'A' && letter <= 'Z'; };
    for (std::size_t at = 0; at + 2 < line.size(); ++at) {
        if (std::string_view("-.=:123").find(line[at]) != std::string_view::npos &&
            isCapital(line[at + 1]) && isCapital(line[at + 2]))
            return true;
    }
    return false;
}

bool looksLikeSentence(std::string_view text) {
    return isUpperCase(codePointAt(text, 0).value) && endsSentence(text);
}

class SuiteReader {
public:
    SuiteReader(std::string text, const std::filesystem::path& path, const GrammarWords& words)
        : m_file(path.string(), std::move(text)), m_grammar(words), m_suite{path} {}

    Suite read() {
        takeLines();
        if (const std::optional<SentenceTable> table =
                readSentenceTable(m_file, m_lines, m_grammar)) {
            warnOf(table->ambiguities);
            for (const Example& example : table->examples)
                addCell(example);
        } else {
            for (std::size_t index = hasHeading() ? 1 : 0; index < m_lines.size(); ++index)
                readLine(index);
        }
        if (m_suite.items.empty())
            m_file.fail("the suite has no sentences");
        return std::move(m_suite);
    }

private:
    /// What the line before was, if no blank line has come since.
    enum class Above : std::uint8_t { Nothing, Sentence, QuotedSentence, Gloss };

    void takeLines() {
        m_lines = m_file.lines();
        std::erase_if(m_lines, [](std::string_view line) { return line.starts_with('%'); });
        // A bare list of sentences is a suite too, of the first version.
        const auto first = std::ranges::find_if_not(m_lines, LineFile::isComment);
        m_hasHeader =
            first != m_lines.end() && lowerCased(splitFirstWord(*first).first) == suiteFormat;
        if (m_hasHeader) {
            m_file.entriesAfterHeader(suiteFormat, suiteVersion);
            m_lines.erase(m_lines.begin(), first + 1);
        }
        if (!m_lines.empty() && m_lines.front().starts_with("sep=")) // Excel's own first line.
            m_lines.erase(m_lines.begin());
    }

    /// That of a table with one column.
    bool hasHeading() const {
        const std::string first =
            m_lines.size() < 2 ? "" : lowerCased(readExample(m_lines[0], m_grammar).sentence);
        return (first == "sentence" || first == "sentences") && !m_grammar.knowsAll(first);
    }

    void readLine(std::size_t index) {
        const std::string_view line = m_lines[index];
        const Above above = followsDirectly(index) ? m_above : Above::Nothing;
        m_above = Above::Nothing;
        const Example example = readExample(line, m_grammar);
        if (line.starts_with('#') && !isJudgedSentence(line, example))
            return;
        if (example.isNumbered && example.sentence.empty() && !example.isStarred)
            return;
        if (above != Above::Nothing && !example.isMarked()) {
            if (!example.quote.empty() && isTranslation(line, example, above))
                return;
            if (example.quote.empty() && isGloss(index)) {
                m_above = Above::Gloss;
                return;
            }
        }
        m_above = example.quote.empty() ? Above::Sentence : Above::QuotedSentence;
        SuiteItem& item = add(example, line);
        if (const std::string older = withoutStarAndCount(line); older != item.sentence)
            item.asWritten = older;
    }

    /// All that the first release took from a line.
    static std::string withoutStarAndCount(std::string_view line) {
        if (line.starts_with('*'))
            line.remove_prefix(1);
        const std::size_t open = line.rfind('(');
        if (open != std::string_view::npos && line.ends_with(')') &&
            digitsIn(withoutLayout(line.substr(open + 1, line.size() - open - 2))))
            line = line.substr(0, open);
        return tidied(line);
    }

    std::string_view gapBefore(std::size_t index) const {
        return {m_lines[index - 1].end(), m_lines[index].begin()};
    }

    bool followsDirectly(std::size_t index) const {
        return index > 0 && index < m_lines.size() &&
               std::ranges::count(gapBefore(index), '\n') == 1;
    }

    /// `#` opens a comment, and also marks a sentence that makes no sense.
    bool isJudgedSentence(std::string_view line, const Example& example) {
        const std::string_view text = example.sentence;
        if (text.empty() || example.isStarred || example.isNumbered || example.doubt != "#")
            return false;
        const bool isAttached = text.data() == line.data() + 1;

        if (!hasSeveralWords(text) ||
            !(m_grammar.knowsMost(text) || (isAttached && looksLikeSentence(text))))
            return false;
        // Under the header, which promises comments, it is more likely one that was put aside.
        const bool isSentence = !m_hasHeader || (isAttached && !example.count);
        if (m_hasHeader || !isAttached || !m_grammar.knowsAll(text))
            warnOf(
                {{line, isSentence ? "this is read as a sentence with the judgement '#'; begin a "
                                     "comment with '%'"
                                   : "this is read as a comment; begin a comment with '%', and put "
                                     "neither a space nor a count with a judgement '#'"}});
        return isSentence;
    }

    bool isTranslation(std::string_view line, const Example& example, Above above) {
        if (above == Above::Gloss)
            return true;
        if (above == Above::QuotedSentence || !m_grammar.lacksMost(example.sentence))
            return false;
        if (example.quote == "'" || example.quote == "‘" || example.quote == "`")
            return true;
        // Under the header, every line has always been a sentence.
        if (!m_hasHeader)
            warnOf({{line, "this is read as a translation of the sentence above; put a blank line "
                           "before it if it is a sentence"}});
        return !m_hasHeader;
    }

    bool isGloss(std::size_t index) {
        const std::string_view line = m_lines[index];
        const bool hasLabel = hasGlossLabel(line);
        if (hasLabel ? m_grammar.knowsAll(line)
                     : !m_grammar.lacksMost(line) || looksLikeSentence(line))
            return false;
        if (hasLabel && !m_grammar.knowsMost(line))
            return true;
        if (followsDirectly(index + 1)) {
            const Example next = readExample(m_lines[index + 1], m_grammar);
            const bool isCutIntoMorphemes =
                hasGlossLabel(next.sentence) && line.find('-') != std::string_view::npos;
            const bool isTranslated = !next.quote.empty() && !m_grammar.knowsAll(next.sentence);
            if (!next.isMarked() && (isCutIntoMorphemes || isTranslated))
                return true;
        }
        if (!hasLabel && m_file.locate(line).column <= m_file.locate(m_lines[index - 1]).column)
            return false;
        warnOf({{line, "this is read as a gloss of the sentence above; put a blank line before it "
                       "if it is a sentence"}});
        return true;
    }

    void addCell(const Example& example) {
        std::string& sentence = add(example, example.sentence).sentence;
        const auto isDoubled = [](char first, char second) {
            return first == '"' && second == '"';
        };
        sentence.erase(std::ranges::unique(sentence, isDoubled).begin(), sentence.end());
    }

    SuiteItem& add(const Example& example, std::string_view whole) {
        if (example.sentence.empty())
            m_file.fail(whole, "this line has no sentence");
        if (example.isStarred && example.count && example.count != "0")
            m_file.fail(*example.count,
                        "a starred sentence has no readings; remove the star or the number");
        warnOf(example.ambiguities);
        SuiteItem item{.sentence = tidied(example.sentence),
                       .grammatical = !example.isStarred && example.count != "0",
                       .location = m_file.locate(example.sentence)};
        if (item.grammatical) {
            item.readings = example.count;
            item.doubt = example.doubt;
        }
        return m_suite.items.emplace_back(std::move(item));
    }

    void warnOf(const std::vector<Example::Ambiguity>& ambiguities) {
        constexpr std::size_t mostAlike = 10;
        for (const auto& [part, message] : ambiguities) {
            if (const std::size_t times = ++m_timesSaid[message]; times <= mostAlike)
                m_suite.warnings.push_back(
                    {Severity::Warning, m_file.locate(part),
                     message + (times == mostAlike ? " (further such lines are not listed)" : "")});
        }
    }

    LineFile m_file;
    Familiarity m_grammar;
    Suite m_suite;
    std::vector<std::string_view> m_lines; ///< After the header, and without `%` comments.
    std::map<std::string, std::size_t> m_timesSaid;
    bool m_hasHeader = false;
    Above m_above = Above::Nothing;
};

} // namespace

Suite readSuiteText(std::string text, const std::filesystem::path& path,
                    const GrammarWords& words) {
    if (beginsWithTestFact(text))
        return {path, readTestFacts(std::move(text), path)};
    return SuiteReader(std::move(text), path, words).read();
}

Suite readSuiteFile(const std::filesystem::path& path, const GrammarWords& words) {
    DecodedText file = readTextFile(path, largestSuite);
    Suite suite = readSuiteText(std::move(file.text), path, words);
    if (!file.guess.empty())
        suite.warnings.insert(suite.warnings.begin(),
                              {Severity::Warning, {.file = path.string()}, file.guess});
    return suite;
}

} // namespace gramwright
