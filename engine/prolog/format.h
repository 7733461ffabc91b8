#pragma once

#include "engine/machine/machine.h"
#include "engine/print/term_text.h"

namespace gramwright {

/// A term as write/1 and its kin print it.
std::string writtenText(Machine& machine, Cell term, TermStyle style);

/// What format/2 prints for a text with `~` directives and their arguments.
std::string formatted(Machine& machine, Cell pattern, Cell arguments);

} // namespace gramwright
