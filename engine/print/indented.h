#pragma once

#include "engine/print/text_guard.h"
#include "engine/values/structure.h"
#include "engine/values/tree.h"

#include <functional>
#include <set>
#include <string>

namespace gramwright {

/// What to leave out when showing a structure, and what to show first.
struct Hidden {
    std::set<std::string, std::less<>> features; ///< With their values.
    std::set<std::string, std::less<>> types;    ///< The name only.
    std::vector<std::string> featureOrder;       ///< Any other features follow these.

    void add(const Hidden& more) {
        features.insert(more.features.begin(), more.features.end());
        types.insert(more.types.begin(), more.types.end());
        if (featureOrder.empty())
            featureOrder = more.featureOrder;
    }

    bool operator==(const Hidden&) const = default;
};

/// A structure as an indented matrix for a terminal, with its residue below. Each line ends in \n.
std::string indented(const Structure& structure, const Hidden& hidden = {},
                     const TextBounds& bounds = {});

/// A tree with one node to a line. Each line ends in \n.
std::string indented(const Tree& tree);

} // namespace gramwright
