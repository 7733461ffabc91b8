#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace gramwright {

/// The candidate that a name is most likely a slip for, or "" if none is close.
std::string_view closestName(std::string_view name,
                             const std::vector<std::string_view>& candidates);

/// "; did you mean 'x'?" for the closest candidate, or "" if none is close.
std::string didYouMean(std::string_view name, const std::vector<std::string_view>& candidates);

} // namespace gramwright
