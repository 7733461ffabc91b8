#pragma once

#include "engine/grammar/grammar.h"
#include "engine/lexicon/entry_index.h"
#include "engine/machine/machine.h"

namespace gramwright {

/// A grammar's rules as procedures that generate from it.
struct GeneratorCode {
    /// Of a category and a list of words.
    ProcedureId generate = 0;
    /// Of a category, and its words as a difference list: each empty category and lexical entry in
    /// turn. It is left for each run to define.
    ProcedureId entry = 0;
    EntryIndex index; ///< Of the grammar's own lexicon.
};

/// The grammar must have a semantics relation.
GeneratorCode compileForGenerating(Grammar& grammar, const Lexicon& lexicon);

/// The native for GeneratorCode::entry. The index is of that lexicon, or null. Both must last as
/// long as the native.
Native entrySupplier(const Lexicon& lexicon, const EntryIndex* index);

} // namespace gramwright
