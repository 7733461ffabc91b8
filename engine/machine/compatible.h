#pragma once

#include "engine/machine/store.h"

namespace gramwright {

/// A cheap test before thawing: false only if the two values cannot unify. It compares the types
/// along the paths nearest the top, and takes no account of sharing.
bool mayUnify(const Store& store, Cell value, std::span<const Cell> frozen);

} // namespace gramwright
