#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace gramwright {

/// Finds the names that a misspelt one may stand for, without looking at each. The names must
/// outlive it.
class SpellingIndex {
public:
    explicit SpellingIndex(std::span<const std::string_view> names);

    /// The closest first, and among equals the first that was given. None if none is close.
    std::vector<std::string_view> closest(std::string_view name, std::size_t most = 1) const;
    /// "; did you mean 'x'?" for the closest, or "".
    std::string didYouMean(std::string_view name) const;

private:
    struct Name {
        std::u32string letters; ///< In lower case.
        std::string_view text;
        std::size_t place = 0;
    };

    std::vector<const Name*> within(std::u32string_view letters, std::size_t edits) const;

    std::vector<Name> m_names; ///< Sorted by their letters.
};

// For a single question.
std::string_view closestName(std::string_view name,
                             const std::vector<std::string_view>& candidates);
std::string didYouMean(std::string_view name, const std::vector<std::string_view>& candidates);

} // namespace gramwright
