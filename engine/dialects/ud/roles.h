#pragma once

#include "engine/text/text_role.h"

#include <string_view>
#include <vector>

namespace gramwright::ud {

/// What each token of a UD grammar is, as far as its neighbours tell. The text need not be well
/// formed, nor hold the heading of its section.
std::vector<Highlight> roles(std::string_view text);

} // namespace gramwright::ud
