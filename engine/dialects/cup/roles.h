#pragma once

#include "engine/text/text_role.h"

#include <string_view>
#include <vector>

namespace gramwright::cup {

/// What each token of a cu-Prolog program is. The text need not be well formed.
std::vector<Highlight> roles(std::string_view text);

} // namespace gramwright::cup
