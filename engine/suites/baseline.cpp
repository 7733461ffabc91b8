#include "engine/suites/baseline.h"

#include "engine/text/atomic_write.h"
#include "engine/text/grammar_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <tuple>

namespace gramwright {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view baselineFormat = "gramwright-baseline";
constexpr int baselineVersion = 1;
/// In a comment, which leaves the file one of the first version.
constexpr std::string_view suiteLead = "% suite: ";
constexpr std::uintmax_t largestBaseline = std::uintmax_t{2} << 30U;

class BaselineReader {
public:
    explicit BaselineReader(const fs::path& path)
        : m_file(path.string(), readTextFile(path, largestBaseline).text),
          m_lines(m_file.entriesAfterHeader(baselineFormat, baselineVersion)) {}

    Baseline read() {
        Baseline baseline;
        std::set<std::string_view> seen;
        while (m_next < m_lines.size()) {
            const std::string_view sentence = take("sentence");
            baseline.emplace(tidied(sentence), readParse());
            if (!seen.insert(sentence).second)
                damaged(sentence, "this sentence is stored twice");
        }
        return baseline;
    }

private:
    StoredParse readParse() {
        const std::string_view count = take("readings");
        if (count.empty() || count.find_first_not_of("0123456789") != std::string_view::npos)
            damaged(count, "expected a number of readings");
        StoredParse parse{.count = std::string(count)};
        while (nextIs("tree")) {
            StoredReading& reading = parse.readings.emplace_back();
            reading.tree = tidied(take("tree"));
            reading.structure = tidied(take("structure"));
            while (nextIs("residue"))
                reading.residue.push_back(tidied(take("residue")));
            std::ranges::sort(reading.residue);
        }
        if (!parse.readings.empty() && count != std::to_string(parse.readings.size()))
            damaged(count, fmt::format("the readings below number {}", parse.readings.size()));
        std::sort(parse.readings.begin(), parse.readings.end());
        return parse;
    }

    bool nextIs(std::string_view key) const {
        return m_next < m_lines.size() && splitFirstWord(m_lines[m_next]).first == key;
    }

    std::string_view take(std::string_view key) {
        if (m_next == m_lines.size())
            damaged(m_lines.back(), fmt::format("expected a '{}' line after this one", key));
        if (!nextIs(key))
            damaged(m_lines[m_next], fmt::format("expected a '{}' line", key));
        return splitFirstWord(m_lines[m_next++]).second;
    }

    [[noreturn]] void damaged(std::string_view part, std::string_view fault) const {
        m_file.fail(part, fmt::format("{}; restore the baseline, or record it again", fault));
    }

    LineFile m_file;
    std::vector<std::string_view> m_lines;
    std::size_t m_next = 0;
};

} // namespace

bool StoredReading::operator<(const StoredReading& other) const {
    return std::tie(tree, structure, residue) <
           std::tie(other.tree, other.structure, other.residue);
}

fs::path baselinePathFor(const fs::path& suite) {
    return fs::path(suite).replace_extension(".baseline");
}

Baseline loadBaseline(const fs::path& path) {
    return BaselineReader(path).read();
}

void checkBaselineIsReplaceable(const fs::path& path) {
    if (std::error_code error; !fs::exists(path, error) || isStream(path))
        return;
    const LineFile file(path.string(), readTextFile(path, largestBaseline).text);
    if (!file.lines().empty())
        file.entriesAfterHeader(baselineFormat, baselineVersion);
}

fs::path suiteNamedIn(const fs::path& baseline) {
    const LineFile file(baseline.string(), readTextFile(baseline, largestBaseline).text);
    for (const std::string_view line : file.lines()) {
        if (line.starts_with(suiteLead))
            return (identityOf(baseline).parent_path() / line.substr(suiteLead.size()))
                .lexically_normal();
    }
    return {};
}

void saveBaseline(const Baseline& baseline, const fs::path& path, const fs::path& suite) {
    checkBaselineIsReplaceable(path);
    std::string text = fmt::format("{} {}\n", baselineFormat, baselineVersion);
    if (!suite.empty() && !isSameFile(suite, fs::path(path).replace_extension(".suite"))) {
        const fs::path folder = identityOf(path).parent_path();
        text += fmt::format("{}{}\n", suiteLead,
                            identityOf(suite).lexically_proximate(folder).generic_string());
    }
    for (const auto& [sentence, parse] : baseline) {
        text += fmt::format("\nsentence {}\nreadings {}\n", sentence, parse.count);
        for (const StoredReading& reading : parse.readings) {
            text += fmt::format("  tree {}\n    structure {}\n", reading.tree, reading.structure);
            for (const std::string& line : reading.residue)
                text += fmt::format("    residue {}\n", line);
        }
    }
    writeAtomically(path, text);
}

} // namespace gramwright
