#pragma once

#include "engine/generator/entry_index.h"
#include "engine/grammar/grammar.h"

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
GeneratorCode compileForGenerating(Grammar& grammar);

} // namespace gramwright
