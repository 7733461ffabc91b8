#pragma once

#include "engine/values/tree.h"

#include <string>
#include <vector>

namespace gramwright {

/// The edges of one parse, without their structures.
struct ChartSummary {
    struct Edge {
        Tree::Kind kind = Tree::Kind::Phrase;
        std::string name;  ///< The rule of a phrase, or the word.
        std::string label; ///< As in a tree.
        int from = 0;
        int to = 0;
        std::vector<EdgeId> daughters; ///< Of all its derivations.
        bool inReading = false;
        bool active = false; ///< A rule that has found only its first daughters.
        bool isRetracted = false;
    };

    std::vector<std::string> words;
    std::vector<Edge> edges; ///< By EdgeId.
};

} // namespace gramwright
