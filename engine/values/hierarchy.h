#pragma once

#include "engine/text/diagnostic.h"

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace gramwright {

/// A grammar's types, which refer to each other by their index. The most general comes first.
struct Hierarchy {
    struct Feature {
        std::string name;
        std::string value; ///< The name of a type, or an `a_` atom as written.
        std::size_t introducer = 0;
    };

    struct Type {
        std::string name;
        std::vector<std::size_t> subtypes; ///< The immediate ones.
        std::vector<Feature> features;     ///< All that are appropriate, the inherited ones too.
        std::string constraint;            ///< Its own, as written; empty for none.
        Location source;
    };

    std::vector<Type> types;
    /// The signature's own join: the most general type below both. Any thread may call it.
    std::function<std::optional<std::size_t>(std::size_t, std::size_t)> join;
};

} // namespace gramwright
