#pragma once

#include "app/ide/model/workspace.h"
#include "widgets/editor/grammar_lexer.h"

namespace gramwright {

/// The engine's tokens for a grammar, and simpler colours for a project file or a suite.
Highlighter highlighterFor(const QString& path, const Workspace& workspace);

} // namespace gramwright
