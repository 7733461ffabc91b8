#pragma once

#include <string>

namespace gramwright {

/// A short name for the tree nodes whose category a description subsumes, such as NP.
struct NodeLabel {
    std::string label;
    std::string description;

    bool operator==(const NodeLabel&) const = default;
};

} // namespace gramwright
