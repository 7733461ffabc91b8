// Sorted names are a trie: neighbours share the rows of the edit-distance table for their common
// prefix, and a prefix that is already too far away is passed over with all its names .
// Swapping two neighbouring letters is one edit.

#include "engine/text/spelling.h"

#include "engine/text/unicode.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace gramwright {

namespace {

std::u32string lettersInLowerCase(std::string_view name) {
    const std::string lower = lowerCased(name);
    std::u32string letters;
    for (std::size_t offset = 0; offset < lower.size(); offset += codePointAt(lower, offset).bytes)
        letters += codePointAt(lower, offset).value;
    return letters;
}

} // namespace

SpellingIndex::SpellingIndex(std::span<const std::string_view> names) {
    m_names.reserve(names.size());
    for (const std::string_view name : names)
        m_names.push_back({lettersInLowerCase(name), name, m_names.size()});
    std::ranges::sort(m_names, {}, &Name::letters);
}

/// Those that are exactly so many edits away.
std::vector<const SpellingIndex::Name*> SpellingIndex::within(std::u32string_view letters,
                                                              std::size_t edits) const {
    std::vector<std::vector<std::size_t>> rows(1, std::vector<std::size_t>(letters.size() + 1));
    std::iota(rows[0].begin(), rows[0].end(), 0);
    // Returns whether a name that begins so may still be close enough.
    const auto fillRow = [&](std::u32string_view name, std::size_t i) {
        if (i == rows.size())
            rows.push_back(rows[0]);
        std::vector<std::size_t>& row = rows[i];
        std::size_t least = row[0] = i;
        for (std::size_t j = 1; j <= letters.size(); ++j) {
            row[j] = std::min({rows[i - 1][j] + 1, row[j - 1] + 1,
                               rows[i - 1][j - 1] + (name[i - 1] == letters[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && name[i - 1] == letters[j - 2] && name[i - 2] == letters[j - 1])
                row[j] = std::min(row[j], rows[i - 2][j - 2] + 1);
            least = std::min(least, row[j]);
        }
        return least <= edits;
    };

    std::vector<const Name*> found;
    std::u32string_view filled;
    for (auto next = m_names.begin(); next != m_names.end();) {
        const std::u32string_view name = next->letters;
        auto depth =
            static_cast<std::size_t>(std::ranges::mismatch(name, filled).in1 - name.begin());
        while (depth < name.size() && fillRow(name, depth + 1))
            ++depth;
        filled = name.substr(0, depth);
        if (depth == name.size()) {
            if (rows[depth].back() == edits)
                found.push_back(&*next);
            ++next;
            continue;
        }
        // Most such runs are short, so their end is looked for close by first.
        const auto isTooFar = [prefix = name.substr(0, depth + 1)](const Name& each) {
            return each.letters.starts_with(prefix);
        };
        std::ptrdiff_t reach = 1;
        while (reach < m_names.end() - next && isTooFar(next[reach]))
            reach *= 2;
        next = std::partition_point(next + reach / 2, next + std::min(reach, m_names.end() - next),
                                    isTooFar);
    }
    return found;
}

std::vector<std::string_view> SpellingIndex::closest(std::string_view name,
                                                     std::size_t most) const {
    const std::u32string letters = lettersInLowerCase(name);
    const std::size_t mostEdits =
        letters.size() < 2 ? 0 : std::clamp<std::size_t>(letters.size() / 3, 1, 3);
    std::vector<std::string_view> found;
    for (std::size_t edits = 0; edits <= mostEdits && found.size() < most; ++edits) {
        std::vector<const Name*> near = within(letters, edits);
        std::ranges::sort(near, {}, &Name::place);
        for (const Name* const each : near) {
            if (each->text != name && found.size() < most)
                found.push_back(each->text);
        }
    }
    return found;
}

std::string SpellingIndex::didYouMean(std::string_view name) const {
    const std::vector<std::string_view> found = closest(name);
    return found.empty() ? std::string() : fmt::format("; did you mean '{}'?", found[0]);
}

std::string_view closestName(std::string_view name,
                             const std::vector<std::string_view>& candidates) {
    const std::vector<std::string_view> found = SpellingIndex(candidates).closest(name);
    return found.empty() ? std::string_view() : found[0];
}

std::string didYouMean(std::string_view name, const std::vector<std::string_view>& candidates) {
    return SpellingIndex(candidates).didYouMean(name);
}

} // namespace gramwright
