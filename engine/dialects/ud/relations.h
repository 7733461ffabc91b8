#pragma once

#include "engine/dialects/ud/syntax.h"
#include "engine/machine/program.h"

#include <map>

namespace gramwright::ud {

/// What a caller must know of a relational abstraction.
struct Relation {
    ProcedureId clauses = 0;
    std::optional<ProcedureId> gate; ///< A recursive relation is called through one.
    std::vector<std::uint32_t> guards;
    /// It speaks of `*`, itself or through others, and so takes that as a last argument.
    bool takesDescribed = false;
    /// It comes to no more than equations, as a template of PATR-II does.
    bool isTemplate = false;
};

using Relations = std::map<Functor, Relation>;

/// Of a clause.
Functor functorOf(const Item& clause);
Functor functorOf(const Constraint& call);

/// Finds the relations that the clauses among the items define, and makes their procedures, as yet
/// without clauses.
Relations declareRelations(std::span<const Item> items, Program& program);

} // namespace gramwright::ud
