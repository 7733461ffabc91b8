#pragma once

#include "engine/dialects/ud/ud_grammar.h"
#include "engine/shell/top_level.h"

namespace gramwright::ud {

/// UD's top level. A line is one of a few commands, or else a body to solve.
std::unique_ptr<CommandSet> makeCommands(const UdGrammar& compiled, TopLevel& topLevel);

} // namespace gramwright::ud
