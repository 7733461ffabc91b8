#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace gramwright {

/// A place where two structures part, and what each has there: a type or term, "absent",
/// "shared with <path>" or "not shared".
struct PathDifference {
    std::vector<std::string> path;
    std::string before;
    std::string after;

    bool operator==(const PathDifference&) const = default;
};

/// The leftmost difference between two structures in line form, or none if they are equal.
/// Later ones are left out, because a change renumbers the variables that follow it.
std::optional<PathDifference> firstDifference(std::string_view before, std::string_view after);

/// As in `<subj agr>`.
std::string pathText(const std::vector<std::string>& path);

} // namespace gramwright
