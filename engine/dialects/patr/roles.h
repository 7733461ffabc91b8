#pragma once

#include "engine/text/text_role.h"

#include <string_view>
#include <vector>

namespace gramwright::patr {

/// The role of each token of some statements, in whichever notation they are.
std::vector<Highlight> roles(std::string_view text);

} // namespace gramwright::patr
