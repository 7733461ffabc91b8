#pragma once

#include "engine/dialects/gulp/survey.h"
#include "engine/machine/program.h"

namespace gramwright::gulp {

/// Gives a program Prolog's predicates and GULP's, and has its output show structures as written.
void installGulp(Program& program, const Style& style);

/// Takes some of a predicate's clauses away. Calls that are under way still see them.
void removeClauses(Program& program, ProcedureId id,
                   const std::function<bool(const Clause&)>& goes);
/// What `new` does.
void removeLoadedClauses(Program& program);

} // namespace gramwright::gulp
