#pragma once

#include "engine/runtime/front_end.h"

namespace gramwright::ale {

/// The commands of ALE's top level that grammar files also use, after `:-`.
void defineDirectives(Loader& loader, FrontEnd& compiled);

} // namespace gramwright::ale
