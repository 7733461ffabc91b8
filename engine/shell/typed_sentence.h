#pragma once

#include "engine/runtime/run.h"

namespace gramwright {

/// The words of a command's argument: a list of them, or a whole sentence in quotes of either
/// kind. Throws BadInput, also if the lexicon lacks one.
std::vector<std::string> wordsIn(Run& run, Cell sentence);

} // namespace gramwright
