#pragma once

#include "engine/dialects/gulp/gulp_grammar.h"
#include "engine/shell/top_level.h"

namespace gramwright::gulp {

/// Has a top level translate its queries, and gives it the commands that deal with files.
std::unique_ptr<CommandSet> makeCommands(const GulpGrammar& compiled, TopLevel& topLevel);

} // namespace gramwright::gulp
