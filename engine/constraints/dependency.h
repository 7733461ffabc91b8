#pragma once

// Dependency and modularity (Tsuda 1992, definitions 6 and 7). A constraint is *modular* if no
// literal has a bound argument within its components, and no two can bind the same thing. It is
// then satisfiable if each of its predicates is.

#include "engine/constraints/predicates.h"

namespace gramwright::constraints {

/// A literal, with what it can read or bind of its arguments as they are now.
struct Literal {
    /// A path that leads on from a variable or a record, to where nothing is yet.
    struct Touch {
        Address root = 0;
        LabelPath path;
        Reach reach = Reach::Whole;
    };

    Literal(const Store& store, const Predicates& predicates, Cell literal);

    Cell term;
    const Predicate* predicate;
    std::vector<Touch> touches;
    std::vector<Address> labelsRead; ///< The cells of the values that lie on its paths.
    bool isBound = false;            ///< It has a dependency, even alone.
    std::size_t size = 1;
    std::uint32_t age = 0; ///< How many unfoldings of other literals it has sat through.
    std::size_t index = 0; ///< In the conjunction that it came from.
};

std::vector<Literal> literalsOf(const Store& store, const Predicates& predicates,
                                std::span<const Cell> conjunction);

/// Literals that depend on one another, in the order in which they were written.
using Group = std::vector<Literal>;

std::vector<Group> groupsOf(std::vector<Literal> literals);

/// These also ask that each predicate is known to be satisfiable.
bool isModular(const Group& group);
bool isModular(const Store& store, const Predicates& predicates, std::span<const Cell> conjunction);

} // namespace gramwright::constraints
