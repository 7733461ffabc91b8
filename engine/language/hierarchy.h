#pragma once

#include "engine/runtime/front_end.h"
#include "engine/values/hierarchy.h"

namespace gramwright {

Hierarchy hierarchyOf(const FrontEnd& frontEnd);

} // namespace gramwright
