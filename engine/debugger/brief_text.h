#pragma once

#include "engine/machine/machine.h"

namespace gramwright {

/// A value on one short line, with `...` for what lies deep in it. It takes no longer for a large
/// value than for a small one.
std::string briefText(const Machine& machine, Cell value);
/// For a side of a clash, which may be at no address.
std::string briefText(const Machine& machine, Value value);

/// A clause's text on one line, and no more of it than fits in a message.
std::string excerpt(std::string_view text);

/// The word that a list of letters spells, as far as it is known.
std::string spelling(const Machine& machine, Cell letters);

} // namespace gramwright
