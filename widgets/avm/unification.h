#pragma once

// The engine's unifier stops at the first clash. This one is for looking at: it merges two
// snapshots by union-find, notes each clash, and goes on. It knows the signature, but runs no type
// constraint and no suspended goal. Tested in tests/widgets/matrix_test.cpp.

#include "engine/print/structure.h"
#include "widgets/types/type_order.h"

#include <vector>

namespace gramwright {

struct Unification {
    Structure structure;
    std::vector<Structure::NodeId> clashes; ///< Each has both values in its label.
};

/// Unifies the first root of each.
Unification unifyForShow(const Structure& first, const Structure& second, const TypeOrder& types);

} // namespace gramwright
