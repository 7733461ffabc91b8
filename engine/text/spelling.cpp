#include "engine/text/spelling.h"

#include "engine/text/unicode.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace gramwright {

namespace {

using Letters = std::vector<std::string_view>;

/// Edit distance, in which swapping two neighbours is one edit.
std::size_t distance(const Letters& a, const Letters& b) {
    std::vector<std::size_t> twoAbove(b.size() + 1);
    std::vector<std::size_t> above(b.size() + 1);
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        twoAbove.swap(above);
        above.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t replace = above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
            row[j] = std::min({above[j] + 1, row[j - 1] + 1, replace});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = std::min(row[j], twoAbove[j - 2] + 1);
        }
    }
    return row.back();
}

} // namespace

std::string_view closestName(std::string_view name,
                             const std::vector<std::string_view>& candidates) {
    const std::string lowerName = lowerCased(name);
    const Letters letters = splitCodePoints(lowerName);
    std::size_t bound =
        letters.size() < 2 ? 1 : std::clamp<std::size_t>(letters.size() / 3, 1, 3) + 1;
    std::string_view best;
    for (const std::string_view candidate : candidates) {
        const std::size_t length = countCodePoints(candidate);
        if (candidate == name || length >= letters.size() + bound ||
            length + bound <= letters.size())
            continue;
        const std::size_t edits = distance(letters, splitCodePoints(lowerCased(candidate)));
        if (edits < bound) {
            bound = edits;
            best = candidate;
        }
    }
    return best;
}

std::string didYouMean(std::string_view name, const std::vector<std::string_view>& candidates) {
    const std::string_view closest = closestName(name, candidates);
    return closest.empty() ? std::string() : fmt::format("; did you mean '{}'?", closest);
}

} // namespace gramwright
