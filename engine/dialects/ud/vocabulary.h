#pragma once

#include "engine/dialects/ud/primitives.h"
#include "engine/dialects/ud/relations.h"

#include <set>

namespace gramwright::ud {

/// What the names in a body may refer to.
struct Vocabulary {
    Primitives primitives;
    Relations relations;
    std::map<Symbol, Frozen> types; ///< The most general instance of each.
    /// The names of relations and types whose items could not be read. Using one is no new fault.
    std::set<Symbol> unreadable;
};

} // namespace gramwright::ud
