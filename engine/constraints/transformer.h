#pragma once

#include "engine/constraints/abstraction.h"

#include <unordered_set>

namespace gramwright::constraints {

/// Rewrites constraints into modular ones by unfolding and folding. It keeps the predicates that it
/// derives, so a constraint that comes again costs one look-up.
class Transformer {
public:
    /// The grammar's predicates must outlive it.
    Transformer(Machine& machine, const Predicates& given)
        : m_machine(machine), m_predicates(&given), m_memory(machine.watchdog()) {}

    const Predicates& predicates() const { return m_predicates; }

    /// A satisfiable conjunction with the group's instances, or nothing if there are none. It is
    /// one literal of a derived predicate, or the group itself if its modular form is out of reach.
    /// Nothing is bound.
    std::optional<std::vector<Cell>> transform(const Group& group);

    /// Whether the group is modular, or an earlier transformation has found a proof of it.
    bool isKnownToHold(const Group& group);

private:
    class Transformation;

    /// The head of a definition.
    struct Head {
        Functor functor;
        std::vector<std::size_t> parameterOrder;

        Cell literalFor(Store& store, const Abstraction& body) const;
    };

    Symbol newName();
    void remember(const Abstraction& body, Symbol name);

    Machine& m_machine;
    Predicates m_predicates;
    std::unordered_map<Frozen, Head, FrozenHash> m_definitions; ///< By the key of the body.
    std::unordered_set<Frozen, FrozenHash> m_outOfReach;
    std::size_t m_namesTried = 0;
    MemoryAccount m_memory;
};

} // namespace gramwright::constraints
