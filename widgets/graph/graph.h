#pragma once

#include "widgets/picture/picture.h"

#include <cstddef>
#include <cstdint>
#include <vector>

namespace gramwright {

/// Nodes and labelled arcs, not yet placed. Structures and type hierarchies are both drawn as this.
struct Graph {
    struct Line {
        QString text;
        Face face = Face::Roman;
        Ink ink = Ink::Text;
    };

    struct Node {
        std::size_t key = 0; ///< What the node stands for, as its maker counts.
        std::vector<Line> lines;
        Ink frame = Ink::Line;
        QString toolTip;
    };

    struct Arc {
        std::size_t from = 0;
        std::size_t to = 0;
        QString label;
        bool dotted = false;
    };

    enum class Direction : std::uint8_t { Right, Down };

    std::vector<Node> nodes;
    std::vector<Arc> arcs;
    Direction direction = Direction::Right;
    bool hasArrows = true;
};

Markup toDot(const Graph& graph);

} // namespace gramwright
