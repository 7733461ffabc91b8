#pragma once

#include "engine/runtime/run.h"
#include "engine/values/unification.h"

namespace gramwright {

/// Throws BadInput for a structure of another grammar, and what a run throws.
Unification unifyStructures(Run& run, const Structure& first, const Structure& second);

} // namespace gramwright
