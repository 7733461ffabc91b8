#pragma once

#include "widgets/avm/unification.h"

namespace gramwright {

/// A copy of a structure with two values written where they met: at a path from one of its roots.
/// If the path does not lead all the way, the copy has no clash.
Unification withClash(Structure structure, std::size_t root, const std::vector<std::string>& path,
                      const std::string& first, const std::string& second);

} // namespace gramwright
