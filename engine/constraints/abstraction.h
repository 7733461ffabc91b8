#pragma once

#include "engine/constraints/dependency.h"

namespace gramwright::constraints {

/// A group of literals without the labels and arguments that it cannot touch, and in an order that
/// does not depend on how it was written. It is the body of a definition, and what folding looks
/// up.
struct Abstraction {
    Abstraction(Machine& machine, const Group& group);

    /// The definition of a new predicate, with everything in the order in which it was written.
    LiveClause definition(Store& store, Symbol name) const;

    /// A clause with the parameters in its head. Groups that differ only in names and order nearly
    /// always have the same key, and have one of finitely many.
    Frozen key;
    /// The group's own variables and outermost records, in the key's order.
    std::vector<Cell> parameters;
    // Where the key has each parameter and each literal, by order of writing.
    std::vector<std::size_t> parameterOrder;
    std::vector<std::size_t> literalOrder;
};

} // namespace gramwright::constraints
