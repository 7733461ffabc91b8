#pragma once

#include "engine/dialects/cup/cup_grammar.h"
#include "engine/shell/top_level.h"

namespace gramwright::cup {

std::unique_ptr<CommandSet> makeCommands(const CupGrammar& compiled, TopLevel& topLevel);

} // namespace gramwright::cup
