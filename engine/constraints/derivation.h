#pragma once

#include "engine/constraints/predicates.h"

namespace gramwright::constraints {

/// The predicates that one transformation derives, numbered from 0, and the modular clauses that
/// they have so far. It knows which have a finite proof. A predicate is *open* while more clauses
/// may come.
class Derivation {
public:
    struct Modular {
        std::size_t owner = 0;
        HornClause clause;
        std::vector<std::size_t> callees; ///< Those of this derivation.
        std::size_t unproven = 0;         ///< How many of them have no proof yet.
    };

    std::size_t addPredicate(Functor functor);
    void addClause(std::size_t owner, HornClause clause);

    const std::vector<Modular>& clauses() const { return m_clauses; }
    bool isProven(std::size_t predicate) const { return m_predicates[predicate].isProven; }
    /// It has no arguments and holds, so further clauses would add nothing.
    bool isTrue(std::size_t predicate) const {
        return isProven(predicate) && m_predicates[predicate].functor.arity == 0;
    }

    /// The predicates on which the clauses of the first may still depend, or only its proof.
    std::vector<bool> needed(std::span<const std::size_t> open, bool onlyForProof) const;

    /// Moves the predicates that depend on no open one to the table, and says which those are.
    /// Clauses without a proof are left out, and calls of one-clause predicates are unfolded.
    std::vector<bool> finish(Machine& machine, Predicates& table,
                             std::span<const std::size_t> open);

private:
    struct Derived {
        Functor functor;
        bool isProven = false;
        std::vector<std::size_t> clauses;
        std::vector<std::size_t> callers; ///< Clauses, once for each call.
    };

    std::vector<bool> viableClauses(std::span<const std::size_t> open) const;

    std::vector<Derived> m_predicates;
    std::vector<Modular> m_clauses;
    std::unordered_map<Functor, std::size_t, Functor::Hash> m_numbers;
};

} // namespace gramwright::constraints
