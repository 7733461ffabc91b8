#pragma once

#include "widgets/avm/matrix_outline.h"
#include "widgets/graph/graph.h"

#include <limits>
#include <map>

namespace gramwright {

struct GraphFolds {
    /// Nodes lie open from the root outwards for as long as no more than this many are drawn.
    std::size_t mostNodes = std::numeric_limits<std::size_t>::max();
    std::map<Structure::NodeId, bool> chosen; ///< Whether a node is folded, whatever the room.
};

struct StructureGraph {
    Graph graph; ///< Its keys are the structure's nodes. Greater ones stand for names and goals.
    std::map<Structure::NodeId, bool> folded; ///< For each node that has features to show.
};

/// One node for each of the structure's, however often it is reached, less what is hidden.
StructureGraph graphOf(const Structure& structure, const MatrixOptions& options,
                       const GraphFolds& folds = {});

} // namespace gramwright
