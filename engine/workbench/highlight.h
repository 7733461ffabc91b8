#pragma once

#include "engine/text/text_role.h"

#include <string_view>
#include <vector>

namespace gramwright {

/// The tokens and comments of UTF-8 text, in order, as the reader sees them. The text must start
/// outside any token or comment. It needs no compiled grammar, and is quick enough for a keystroke.
std::vector<Highlight> highlight(std::string_view text, std::string_view dialect);

} // namespace gramwright
