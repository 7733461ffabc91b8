#pragma once

// For adding goals to clauses that are loaded already.

#include "engine/grammar/grammar.h"

namespace gramwright::gulp {

/// A variable that stands for an argument of the clause.
Form nameArgument(ClauseForm& clause, std::size_t index, FormArena& forms);

/// Compiles a definition's form, and puts it where the definition's clause is, if that is still in
/// the program. clause/2 goes on seeing what was written.
const Clause& recompile(Program& program, const Definition& definition);

} // namespace gramwright::gulp
