#pragma once

// Walks two structures in step, pairing the nodes that the same path reaches. Each node is paired
// once, so cycles end the walk and it takes linear time. Tested in tests/widgets/matrix_test.cpp.

#include "engine/print/structure.h"

#include <cstdint>
#include <optional>
#include <vector>

namespace gramwright {

/// How one node stands to its counterpart in another structure.
struct Difference {
    enum class Kind : std::uint8_t {
        None,
        Value,   ///< Another type or term.
        Sharing, ///< Two paths meet here in only one of the structures.
        Added,   ///< The other structure lacks the feature.
        Clash,   ///< The node is part of a unification, which failed here.
    };

    Kind kind = Kind::None;
    bool below = false; ///< Whether something that lies under the node differs.
    std::optional<Structure::NodeId> counterpart;

    bool matters() const { return kind != Kind::None || below; }
};

/// One for each node of the structure.
std::vector<Difference> compare(const Structure& structure, const Structure& other);

/// One for each node of a structure in which some nodes are clashes.
std::vector<Difference> markClashes(const Structure& structure,
                                    const std::vector<Structure::NodeId>& clashes);

} // namespace gramwright
