#pragma once

#include "engine/dialects/gulp/gulp_grammar.h"

namespace gramwright::gulp {

/// Has a top level translate its queries, and gives it the commands that deal with files.
std::unique_ptr<CommandSet> defineCommands(const GulpGrammar& compiled, TopLevel& topLevel);

} // namespace gramwright::gulp
