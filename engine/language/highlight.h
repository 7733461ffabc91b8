#pragma once

#include "engine/text/text_role.h"
#include "engine/values/outline.h"

#include <string_view>
#include <vector>

namespace gramwright {

/// The tokens and comments of UTF-8 text, in order, as the reader sees them. The text must start
/// outside any token or comment. It needs no compiled grammar, and is quick enough for a keystroke.
std::vector<Highlight> highlight(std::string_view text, std::string_view dialect);

TextRole roleOf(Outline::Kind kind);

/// The parts of a description, such as a project's root, that are a name of some kind.
std::vector<std::string_view> usesIn(std::string_view description, std::string_view name,
                                     Outline::Kind kind, std::string_view dialect);
/// False for a word that a clause computes, which is mentioned at a variable and is not to be
/// renamed.
bool isSpeltOut(const Outline::Mention& mention);

} // namespace gramwright
