#pragma once

#include "engine/dialects/dialects.h"

namespace gramwright::patr {

/// Whether a text is in classic notation, and not in ProP's.
bool isClassic(std::string_view text);

Evidence evidence(const GrammarFile& file);

} // namespace gramwright::patr
