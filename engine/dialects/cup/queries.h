#pragma once

#include "engine/constraints/predicates.h"
#include "engine/dialects/cup/translator.h"
#include "engine/machine/snapshot.h"
#include "engine/runtime/front_end.h"

namespace gramwright::cup {

// These throw BadInput.
WrittenClause readQuery(Run& run, std::string_view text);
TypedGoal goalOf(Run& run, const Vocabulary& vocabulary, const WrittenClause& query);

/// Takes the values of a query's variables, which last until it returns. Returns false to have no
/// more.
using AnswerHandler = std::function<bool(std::span<const NamedValue>)>;

/// Gives each answer with its constraint still on it, or else each distinct instance of them all.
/// The routine takes the variables as its arguments.
void forEachAnswer(Machine& machine, const Routine& routine, std::span<const NamedValue> variables,
                   bool expands, const AnswerHandler& handler);

/// The clauses of the derived predicates that some calls lead to, one to a line.
std::string definitionsText(Machine& machine, std::span<const Functor> called);

/// An `@` query also prints its modular form, unless it is expanded.
class QuerySolver : public Solver {
public:
    using Solver::Solver;
    void solve(const TypedGoal& goal) override;
};

} // namespace gramwright::cup
