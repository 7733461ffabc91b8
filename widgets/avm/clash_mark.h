#pragma once

#include "engine/values/unification.h"

namespace gramwright {

struct MarkedStructure {
    Structure structure;
    std::vector<Structure::NodeId> clashes; ///< Each has both values in its label.
};

/// A copy of a structure with two values written where they met: at a path from one of its roots.
/// If the path does not lead all the way, the copy has no clash.
MarkedStructure withClash(Structure structure, std::size_t root,
                          const std::vector<std::string>& path, const std::string& first,
                          const std::string& second);
MarkedStructure withClashes(const Unification& unification);

} // namespace gramwright
