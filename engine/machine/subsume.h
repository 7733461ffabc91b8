#pragma once

#include "engine/machine/store.h"

namespace gramwright {

/// Whether `general` holds no information that `specific` lacks: no type, no sharing, no inequation
/// and no suspended goal. The two must have no root in common. Nothing is changed.
bool subsumes(Store& store, Cell general, Cell specific);

} // namespace gramwright
