#pragma once

#include <fmt/format.h>

#include <string>
#include <string_view>

namespace gramwright {

/// "1 rule", "2 rules", "1 entry", "2 entries". The count may be a number or its decimal text.
template <typename Count>
std::string counted(const Count& count, std::string_view noun) {
    const std::string number = fmt::to_string(count);
    if (number == "1")
        return fmt::format("1 {}", noun);
    if (noun.ends_with('y'))
        return fmt::format("{} {}ies", number, noun.substr(0, noun.size() - 1));
    return fmt::format("{} {}s", number, noun);
}

inline std::string durationText(double seconds) {
    return seconds < 1 ? fmt::format("{:.1f} ms", seconds * 1000)
                       : fmt::format("{:.2f} s", seconds);
}

/// Ends the last line of what a grammar printed, if it did not.
inline std::string asWholeLines(const std::string& text) {
    return text.empty() || text.ends_with('\n') ? text : text + '\n';
}

} // namespace gramwright
