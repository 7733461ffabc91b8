#include "engine/grammar/feature_uses.h"

#include "engine/text/spelling.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>

#include <algorithm>

namespace gramwright {

namespace {

std::string_view withoutNumber(std::string_view name) {
    return name.substr(0, name.find_last_not_of("0123456789") + 1);
}

/// Names such as arg1 and arg2 are meant to be close, and short ones cannot help it.
bool looksLikeSlip(std::string_view name, std::string_view meant) {
    constexpr std::size_t longestShort = 3;
    const std::size_t length = countCodePoints(name);
    const std::size_t meantLength = countCodePoints(meant);
    return withoutNumber(meant) != withoutNumber(name) &&
           std::max(length, meantLength) - std::min(length, meantLength) <= 1 &&
           (length > longestShort || std::ranges::is_permutation(name, meant));
}

} // namespace

void FeatureUses::warnOfSlips(const SymbolTable& symbols, Diagnostics& diagnostics) const {
    constexpr std::size_t usualCount = 3;
    std::vector<std::string_view> usual;
    for (const auto& [feature, use] : m_uses) {
        if (use.count >= usualCount)
            usual.push_back(symbols.name(feature));
    }
    const SpellingIndex spelling(usual);
    for (const auto& [feature, use] : m_uses) {
        if (use.count != 1)
            continue;
        const std::string_view name = symbols.name(feature);
        const auto closest = spelling.closest(name);
        const std::string_view meant = closest.empty() ? "" : closest.front();
        if (!meant.empty() && looksLikeSlip(name, meant))
            diagnostics.warning(
                use.first,
                fmt::format("the feature '{}' occurs only here; did you mean '{}'?", name, meant));
    }
}

} // namespace gramwright
