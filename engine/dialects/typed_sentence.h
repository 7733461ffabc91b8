#pragma once

#include "engine/grammar/lexicon.h"
#include "engine/machine/machine.h"

namespace gramwright {

/// The words of a command's argument: a list of them, or a whole sentence in quotes of either
/// kind. Throws BadInput, also if the lexicon lacks one.
std::vector<std::string> wordsIn(Machine& machine, Cell sentence, const Lexicon& lexicon);

} // namespace gramwright
