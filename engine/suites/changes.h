#pragma once

#include "engine/print/difference.h"
#include "engine/suites/baseline.h"

#include <cstdint>
#include <string>
#include <vector>

namespace gramwright {

/// One way in which a sentence's readings differ from its baseline.
struct ReadingChange {
    enum class Kind : std::uint8_t {
        Gained,
        Lost,
        Structure, ///< The same tree, with the difference at a path.
        Residue,   ///< The same tree and structure. The difference holds both residues.
        Tree,      ///< The same structure. The difference holds both trees.
        Count,     ///< There were too many to store. The difference holds both counts.
    };

    Kind kind = Kind::Gained;
    std::string tree;
    PathDifference difference;

    bool operator==(const ReadingChange&) const = default;
};

/// Pairs equal readings first, then those with the same tree, then those with the same structure.
/// What is left was lost or gained.
std::vector<ReadingChange> changesBetween(const StoredParse& before, const StoredParse& after);

/// One line for people.
std::string describe(const ReadingChange& change);

} // namespace gramwright
