#pragma once

#include "engine/dialects/patr/translator.h"

namespace gramwright::patr {

/// The description that items in classic notation make, with templates substituted, atoms
/// overridden and lexical rules applied.
Form lowerItems(Translator& translator, const Items& items);

} // namespace gramwright::patr
