#pragma once

#include "engine/constraints/component.h"
#include "engine/constraints/horn_clause.h"

#include <limits>

namespace gramwright::constraints {

/// A predicate that constraints may call: one of the grammar's, or one that was derived.
struct Predicate {
    Functor functor;
    std::vector<HornClause> clauses;
    bool isDerived = false;

    // What `analyse` finds.
    std::vector<Component> components;
    std::vector<bool> isMatched; ///< By place: some head has more than a variable there.
    std::size_t unitClauses = 0;
    bool isRecursive = true;    ///< Unfolding it can go on for ever.
    bool isSatisfiable = false; ///< It is known to have a proof when its arguments are free.
    /// No proof takes fewer steps.
    double shortestProof = std::numeric_limits<double>::infinity();
};

/// Like a Program, a table may be a layer on a base that it never changes.
class Predicates {
public:
    Predicates() = default;
    explicit Predicates(const Predicates* base) : m_base(base) {}

    /// Null if there is none.
    const Predicate* find(Functor functor) const;
    const Predicate& of(const Store& store, Cell literal) const {
        return *find(store.functorOf(literal));
    }
    /// This layer's own, made without clauses if it is new. It never moves.
    Predicate& edit(Functor functor);
    std::vector<Functor> ownNamed(Symbol name) const;

    /// The derived predicates that some calls lead to, each before those that it first calls.
    std::vector<const Predicate*> derivedFrom(std::span<const Functor> called) const;

private:
    const Predicates* m_base = nullptr;
    std::unordered_map<Functor, Predicate, Functor::Hash> m_own;
};

/// Finds the components of some new predicates of the table, and all else that Predicate lists.
/// What they call must be among them, or analysed already.
void analyse(Machine& machine, const Predicates& table, std::span<Predicate* const> batch);

} // namespace gramwright::constraints
