#pragma once

#include "engine/dialects/patr/declarations.h"
#include "engine/machine/watchdog.h"

namespace gramwright::patr {

/// Adds the statements of a file in the notation of Shieber (1986). A faulty one is reported and
/// passed over.
///
///     Rule S --> NP VP: Equations.      Word sleeps: Items.
///     Let Name be Items.                Define Name as Equations.
void readClassic(const Sources& sources, FileId file, SymbolTable& symbols,
                 Diagnostics& diagnostics, Watchdog& watchdog, Declarations& declarations);

} // namespace gramwright::patr
