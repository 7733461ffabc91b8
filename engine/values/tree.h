#pragma once

#include "engine/text/diagnostic.h"

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace gramwright {

using EdgeId = std::uint32_t;

/// One derivation. Node 0 is the root, and a mother stands before her daughters.
struct Tree {
    enum class Kind : std::uint8_t { Phrase, Word, Empty };

    struct Node {
        Kind kind = Kind::Phrase;
        std::string name;  ///< The rule of a phrase, or the word.
        std::string label; ///< The project's short label for the category, else its type.
        int from = 0;      ///< Gaps between words, counted from 0.
        int to = 0;
        EdgeId edge = 0;
        Location source; ///< The rule, entry or empty category that made it.
        std::vector<std::size_t> daughters;
    };

    std::vector<Node> nodes;
};

} // namespace gramwright
