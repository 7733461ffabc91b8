#pragma once

#include "engine/constraints/dependency.h"

namespace gramwright::constraints {

enum class Strategy : std::uint8_t {
    /// The paper's heuristic, among the literals with an argument that a head will take apart.
    Activation,
    /// For a conjunction that keeps growing: the oldest of those, and of literals that cannot
    /// recurse.
    OldestPromising,
    Oldest, ///< Used now and then, it leaves no literal out for ever.
};

/// The literal to unfold. One that no clause matches comes first; among equals, the leftmost.
std::size_t chooseLiteral(Store& store, std::span<const Literal> literals, Strategy strategy);

/// The activation value of each literal (Tsuda 1992, section 5.1.2).
std::vector<std::int64_t> activations(const Store& store, std::span<const Literal> literals);

/// The first few clauses whose heads unify with a literal. Nothing is changed.
std::vector<const HornClause*> matchingClauses(Store& store, const Predicate& predicate,
                                               Cell literal, std::size_t most);

} // namespace gramwright::constraints
