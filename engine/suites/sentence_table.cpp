#include "engine/suites/sentence_table.h"

#include "engine/text/unicode.h"

#include <fmt/format.h>

#include <algorithm>

namespace gramwright {
namespace {

using Row = std::vector<std::string_view>;
using Headings = std::initializer_list<std::string_view>;
constexpr std::string_view separators = "\t,;|";

/// Takes a cell off the text, up to the separator or line end after it. As in RFC 4180, one in
/// double quotes may hold both, and its own quotes are doubled.
std::string_view takeCell(std::string_view& text, char separator) {
    const auto endFrom = [&](std::size_t offset) {
        return std::min(text.find_first_of(std::string{separator, '\n'}, offset), text.size());
    };
    std::size_t end = endFrom(0);
    std::string_view cell = text.substr(0, end);
    if (const std::size_t open = cell.find_first_not_of(' '); open < end && cell[open] == '"') {
        std::size_t close = text.find('"', open + 1);
        while (close < text.size() && text.substr(close).starts_with("\"\""))
            close = text.find('"', close + 2);
        if (close < text.size() &&
            withoutLayout(text.substr(close + 1, endFrom(close) - close - 1)).empty()) {
            cell = text.substr(open + 1, close - open - 1);
            end = endFrom(close);
        }
    }
    text.remove_prefix(end);
    return withoutLayout(cell);
}

Row takeRow(std::string_view& text, char separator) {
    Row row;
    for (bool goesOn = true; goesOn;) {
        row.push_back(takeCell(text, separator));
        goesOn = text.starts_with(separator);
        text.remove_prefix(text.empty() ? 0 : 1);
    }
    return row;
}

/// Without comments and empty rows.
std::vector<Row> rowsOf(std::string_view text, char separator) {
    std::vector<Row> rows;
    while (!text.empty()) {
        const std::string_view line = text.substr(0, text.find('\n'));
        const std::string_view start = withoutLayout(line);
        if (start.starts_with('%') ||
            (start.starts_with("# ") && line.find(separator) == std::string_view::npos)) {
            text.remove_prefix(line.size());
        } else if (Row row = takeRow(text, separator);
                   !std::ranges::all_of(row, &std::string_view::empty)) {
            rows.push_back(std::move(row));
        }
    }
    return rows;
}

/// The first of the headings that the row has. Case, signs and a plural do not count.
std::optional<std::size_t> columnHeaded(const Row& header, Headings headings) {
    for (const std::string_view heading : headings) {
        for (std::size_t column = 0; column < header.size(); ++column) {
            std::string name = lowerCased(header[column]);
            std::erase_if(name, [](char letter) { return letter < 'a' || letter > 'z'; });
            if (name == heading || name == fmt::format("{}s", heading))
                return column;
        }
    }
    return std::nullopt;
}

std::optional<std::size_t> columnOfSentences(const Row& header) {
    return columnHeaded(header, {"sentence", "testsentence", "examplesentence", "sentencetext",
                                 "iinput", "input", "text", "utterance", "stimulus", "string",
                                 "phrase", "satz", "sent", "example", "testitem", "item"});
}

class TableReader {
public:
    TableReader(const LineFile& file, const Familiarity& grammar)
        : m_file(file), m_grammar(grammar) {}

    std::optional<SentenceTable> read(std::span<const std::string_view> lines) {
        constexpr std::size_t mostTitleLines = 5;
        for (const std::string_view line :
             lines.first(std::min(lines.size(), mostTitleLines + 1))) {
            for (const char separator : separators) {
                if (findsHeader(line, separator, line.data() == lines.front().data()))
                    return readRows();
            }
        }
        for (const char separator : separators) {
            if (!lines.empty() && findsColumns(lines.front(), separator))
                return readRows();
        }
        return std::nullopt;
    }

private:
    /// With the empty cells that trimming took from the start of the line.
    std::string_view textFrom(std::string_view line) const {
        const std::string_view text = m_file.text();
        return text.substr(text.rfind('\n', static_cast<std::size_t>(line.data() - text.data())) +
                           1);
    }

    std::string_view textAfter(std::string_view part) const {
        return {part.data() + part.size(), m_file.text().data() + m_file.text().size()};
    }

    bool findsHeader(std::string_view line, char separator, bool isFirst) {
        std::string_view text = textFrom(line);
        const Row header = takeRow(text, separator);
        const std::optional<std::size_t> sentences = columnOfSentences(header);
        if (!sentences || header.size() < 2 || endsSentence(header[*sentences]) ||
            m_grammar.knowsAll(line))
            return false;
        m_rows = rowsOf(text, separator);
        // A comment that describes a plain list may look like a header.
        const auto isShort = [&](const Row& row) { return row.size() <= *sentences; };
        if (2 * std::ranges::count_if(m_rows, isShort) > std::ssize(m_rows))
            return false;
        if (!isFirst)
            m_table.ambiguities.push_back(
                {line, "this is read as the table's header, and the lines above it as its title"});
        m_width = header.size();
        m_judgements = columnHeaded(header, {"judgement", "judgment", "grammatical",
                                             "isgrammatical", "grammaticality", "acceptable",
                                             "acceptability", "wellformed", "iwf", "wf"});
        m_readings = columnHeaded(header, {"reading", "parse", "analyse", "expectedreading",
                                           "expectedparse", "numberofreading"});
        m_sentences = *sentences;
        if (!holdsSentences(m_sentences)) // As when "Example" heads the numbers.
            m_sentences = wordiestColumn();
        if (const auto stars = columnHeaded(
                header, {"ungrammatical", "unacceptable", "starred", "star", "bad", "illformed"});
            stars && !m_judgements) {
            m_judgements = stars;
            m_yesIsBad = true;
        }
        for (std::size_t column = 0; column < m_width && !m_judgements; ++column) {
            if (!holdsJudgements(column))
                continue;
            m_judgements = column;
            if (!columnHeaded({header[column]},
                              {"label", "expected", "status", "ok", "good", "mark"}))
                m_table.ambiguities.push_back(
                    {header[column], "this column is read as judgements; head it 'judgement' if "
                                     "that is right, or else add a column that is"});
        }
        return true;
    }

    /// A table without a header has the same number of cells in each row.
    bool findsColumns(std::string_view first, char separator) {
        if (first.starts_with('[') || (separator != '\t' && m_grammar.hasWord({&separator, 1})) ||
            textFrom(first).substr(0, textFrom(first).find('\n')).find(separator) ==
                std::string_view::npos)
            return false;
        m_rows = rowsOf(textFrom(first), separator);
        m_width = m_rows.empty() ? 0 : m_rows.front().size();
        if (m_width < 2 ||
            !std::ranges::all_of(m_rows, [&](const Row& row) { return row.size() == m_width; }))
            return false;
        m_sentences = wordiestColumn();
        const auto inAny = [&](auto test) { return std::ranges::any_of(m_rows, test); };
        // Words that the grammar knows, or a comma and a space, show a sentence that goes on.
        const auto isProse = [&](const Row& row) {
            const std::string_view after = textAfter(row[0]);
            return !digitsIn(row[0]) && !row[0].ends_with('.') &&
                   (m_grammar.knowsAll(row[0]) || after.starts_with(", ") ||
                    after.starts_with("; "));
        };
        // Numbers and marks before a tab, and all that follows a sentence, are read line by line.
        const auto needsColumns = [&](const Row& row) {
            return std::ranges::any_of(
                std::span(row).first(m_sentences), [&](std::string_view cell) {
                    return separator != '\t' || cell == "0" ||
                           readExample(fmt::format("{}\tx", cell), m_grammar).sentence != "x";
                });
        };
        if (!inAny(needsColumns) || inAny(isProse) ||
            !inAny([&](const Row& row) { return hasSeveralWords(row[m_sentences]); }))
            return false;
        for (std::size_t column = 0; column < m_width && !m_judgements; ++column) {
            if (holdsJudgements(column))
                m_judgements = column;
        }
        m_table.ambiguities.push_back(
            {first,
             fmt::format("this table has no header, so column {} is read as its sentences{}; "
                         "a header can name 'sentence' and 'judgement'",
                         m_sentences + 1,
                         m_judgements
                             ? fmt::format(" and column {} as their judgements", *m_judgements + 1)
                             : "")});
        return true;
    }

    static std::string_view cellOf(const Row& row, std::optional<std::size_t> column) {
        return column && *column < row.size() ? row[*column] : row.back().substr(row.back().size());
    }

    bool holdsSentences(std::size_t column) const {
        return m_rows.empty() || std::ranges::any_of(m_rows, [&](const Row& row) {
                   const std::string_view cell = cellOf(row, column);
                   return (!cell.empty() &&
                           cell.find_first_of("0123456789") == std::string_view::npos) ||
                          hasSeveralWords(cell);
               });
    }

    /// The one that the grammar knows best, or else the one with the most phrases.
    std::size_t wordiestColumn() const {
        std::vector<std::pair<std::size_t, std::size_t>> scores(m_width);
        for (const Row& row : m_rows) {
            for (std::size_t column = 0; column < m_width; ++column) {
                const std::string_view cell = cellOf(row, column);
                scores[column].first += hasSeveralWords(cell) && m_grammar.knowsMost(cell) ? 1 : 0;
                scores[column].second += hasSeveralWords(cell) ? 1 : 0;
            }
        }
        return static_cast<std::size_t>(std::ranges::max_element(scores) - scores.begin());
    }

    bool holdsJudgements(std::size_t column) const {
        Example all;
        return column != m_sentences && column != m_readings &&
               std::ranges::all_of(m_rows,
                                   [&](const Row& row) {
                                       const std::string_view cell = cellOf(row, column);
                                       return cell.empty() || all.judge(cell);
                                   }) &&
               (all.isStarred || !all.doubt.empty());
    }

    SentenceTable readRows() {
        for (const Row& row : m_rows) {
            if (row.size() > m_width && !row[m_width].empty())
                m_file.fail(row[m_width], "this row has more cells than the header; put double "
                                          "quotes round a cell that has the separator in it");
            if (cellOf(row, m_sentences).empty()) {
                m_table.ambiguities.push_back({row.front(), "this row has no sentence"});
                continue;
            }
            Example& example =
                m_table.examples.emplace_back(readExample(row[m_sentences], m_grammar));
            readJudgement(cellOf(row, m_judgements), example);
            readCount(cellOf(row, m_readings), example);
        }
        return std::move(m_table);
    }

    void readJudgement(std::string_view cell, Example& example) const {
        if (cell.empty())
            return;
        Example said;
        if (!said.judge(cell))
            m_file.fail(cell, fmt::format("'{}' is no judgement; write *, ?, #, yes or no, or 1 or "
                                          "0, or leave the cell empty",
                                          cell));
        const bool isMark = readExample(cell, m_grammar).sentence.empty();
        if (m_yesIsBad && !isMark && said.doubt.empty())
            said.isStarred = !said.isStarred;
        if (example.isStarred && !said.isStarred && said.doubt.empty())
            m_file.fail(cell, "the sentence has a star, but this judgement says that it is good");
        example.isStarred = example.isStarred || said.isStarred;
        if (!said.doubt.empty())
            example.doubt = said.doubt;
    }

    void readCount(std::string_view cell, Example& example) const {
        if (cell.empty())
            return;
        example.count = digitsIn(cell.substr(0, cell.size() - (cell.ends_with(".0") ? 2 : 0)));
        if (!example.count)
            m_file.fail(cell, fmt::format("'{}' is not a number of readings", cell));
    }

    const LineFile& m_file;
    const Familiarity& m_grammar;
    std::vector<Row> m_rows;
    std::size_t m_width = 0;
    std::size_t m_sentences = 0;
    std::optional<std::size_t> m_judgements;
    std::optional<std::size_t> m_readings;
    bool m_yesIsBad = false;
    SentenceTable m_table;
};

} // namespace

std::optional<SentenceTable> readSentenceTable(const LineFile& file,
                                               std::span<const std::string_view> lines,
                                               const Familiarity& grammar) {
    return TableReader(file, grammar).read(lines);
}

} // namespace gramwright
