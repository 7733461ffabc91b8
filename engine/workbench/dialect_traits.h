#pragma once

#include "engine/values/dialect_traits.h"

namespace gramwright {

/// Empty traits for a name that is no dialect's.
DialectTraits traitsOfDialect(std::string_view name);

} // namespace gramwright
