#pragma once

#include "engine/generator/generator_code.h"
#include "engine/machine/machine.h"

namespace gramwright {

/// The native for GeneratorCode::entry. The index is of that lexicon, or null. Both must last as
/// long as the native.
Native entrySupplier(const Lexicon& lexicon, const EntryIndex* index);

} // namespace gramwright
