#pragma once

// Clauses as data, which is how the transformer needs them. A literal is an atom or a compound.

#include "engine/machine/machine.h"

namespace gramwright::constraints {

/// A clause on the heap. Its literals are dereferenced.
struct LiveClause {
    Cell head;
    std::vector<Cell> body;
};

/// The value is `$record(Head, Body...)`.
Frozen frozen(Machine& machine, const LiveClause& clause);
LiveClause thawed(Store& store, const Frozen& clause);
/// The clause that such a value stands for.
LiveClause clauseOf(const Store& store, Cell value);

std::vector<Functor> functorsOf(const Store& store, std::span<const Cell> literals);

struct FrozenHash {
    std::size_t operator()(std::span<const Cell> block) const;
};

struct HornClause {
    HornClause(Machine& machine, const LiveClause& clause, Span place = {});

    /// Whether the outermost symbols of the arguments allow the head to unify with a literal.
    bool mayMatch(const Store& store, Cell literal) const;
    /// Unifies a copy's head with the literal, and gives its body. There is no occurs check.
    std::optional<std::vector<Cell>> resolve(Store& store, Cell literal) const;

    Frozen term;
    std::vector<Cell> keys; ///< For each argument of the head, as Store::keyOf gives them.
    std::vector<Functor> calls;
    Span span;
};

/// The occurs check: whether no value lies on or leads to a cycle.
bool areFinite(const Store& store, std::span<const Cell> values);

} // namespace gramwright::constraints
