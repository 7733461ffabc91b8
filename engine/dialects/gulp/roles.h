#pragma once

#include "engine/text/text_role.h"

#include <string_view>
#include <vector>

namespace gramwright::gulp {

/// The role of each token of a program, in order. The text need not be well formed.
std::vector<Highlight> roles(std::string_view text);

} // namespace gramwright::gulp
