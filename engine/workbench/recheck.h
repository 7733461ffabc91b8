#pragma once

#include "engine/workbench/workbench.h"

namespace gramwright {

/// The problems of a grammar after an edit, long before a large one could be compiled again. Only
/// the entries around the edit are read and built. Gives nothing unless the texts differ from those
/// of the compilation in one short stretch of lexical entries.
///
/// It is a forecast. A compilation also has the warnings that need the whole grammar, and those of
/// variables that occur once.
std::optional<std::vector<Diagnostic>> recheck(const Compilation& compilation,
                                               const UnsavedTexts& unsavedText,
                                               const StopFlag* stop = nullptr);

} // namespace gramwright
