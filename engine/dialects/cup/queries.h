#pragma once

#include "engine/constraints/predicates.h"
#include "engine/dialects/compiled_grammar.h"
#include "engine/dialects/cup/translator.h"
#include "engine/print/snapshot.h"

namespace gramwright::cup {

// These throw BadInput.
WrittenClause readQuery(Run& run, std::string_view text);
TypedGoal goalOf(Run& run, const Vocabulary& vocabulary, const WrittenClause& query);

/// A new variable for each of a goal's.
std::vector<NamedValue> newVariables(Store& store, const TypedGoal& goal);
std::vector<Cell> valuesOf(std::span<const NamedValue> variables);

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
void answerQuery(Run& run, const Vocabulary& vocabulary, const Request& request, ResultSink& sink);

} // namespace gramwright::cup
