#pragma once

#include "widgets/graph/graph.h"
#include "widgets/types/type_order.h"

#include <limits>

namespace gramwright {

/// The hierarchy, with the features that each type introduces or narrows. Its keys are the types.
/// If it has more types than wanted: all above the centre, then the nearest below and beside it.
Graph graphOf(const TypeOrder& types, std::size_t centre = 0,
              std::size_t mostTypes = std::numeric_limits<std::size_t>::max());

} // namespace gramwright
