#pragma once

#include "engine/machine/store.h"

namespace gramwright {

/// Whether `general` holds no information that `specific` lacks: no type, no sharing, no inequation
/// and no suspended goal. The two must have no root in common. Nothing is changed.
bool subsumes(Store& store, Cell general, Cell specific);

/// A cheap test before thawing: false only if the two values cannot unify. It compares the types
/// along the paths nearest the top, and takes no account of sharing.
bool mayUnify(const Store& store, Cell value, std::span<const Cell> frozen);

} // namespace gramwright
