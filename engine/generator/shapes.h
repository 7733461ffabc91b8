#pragma once

// Paths into untyped values, and ways to compare such values.

#include "engine/machine/store.h"

#include <algorithm>

namespace gramwright {

/// The value of an attribute, which the structure gains if need be. Nothing if it cannot have it.
std::optional<Cell> attributeOf(Store& store, Cell structure, Symbol name);
std::optional<Cell> valueAt(Store& store, Cell structure, std::span<const Symbol> path);

struct FrozenOrder {
    bool operator()(const Frozen& a, const Frozen& b) const {
        return std::ranges::lexicographical_compare(a, b, {}, &Cell::bits, &Cell::bits);
    }
};

/// A value apart from the goals that wait on it. Values have equal shapes if they have equal lines.
using Shape = std::vector<Cell>;
/// Stops once it has more cells than `most`, since a list may be a cycle.
Shape shapeOf(const Store& store, Cell value, std::size_t most);

} // namespace gramwright
