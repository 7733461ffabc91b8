#pragma once

#include "engine/text/text_role.h"

#include <string_view>
#include <vector>

namespace gramwright::ale {

/// What each token of an ALE or TRALE grammar is, as far as its neighbours tell. The text need not
/// be well formed.
std::vector<Highlight> roles(std::string_view text);

} // namespace gramwright::ale
