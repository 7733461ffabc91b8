#pragma once

#include "engine/text/diagnostic.h"
#include "engine/values/structure.h"

namespace gramwright {

/// What came of unifying two structures.
struct Unification {
    struct Clash {
        std::vector<std::string> path;
        std::string first;
        std::string second;
    };

    /// The first result. If there is none, as much as can be merged, with one value at each clash.
    Structure structure;
    std::uint64_t results = 0; ///< A constraint may give several. Counting stops at `mostResults`.
    std::vector<Clash> clashes;
    /// If the structures merge, and a constraint or a waiting goal then fails: how, and where.
    std::string broken;
    Location brokenAt;
    /// Some goals waited on a structure, and were left out since they ended with its run.
    bool omitsGoals = false;

    static constexpr std::uint64_t mostResults = 100;
};

} // namespace gramwright
