#pragma once

#include "engine/values/structure.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace gramwright {

/// How one node stands to its counterpart in another structure.
struct Difference {
    enum class Kind : std::uint8_t {
        None,
        Value,   ///< Another type or term.
        Sharing, ///< Two paths meet here in only one of the structures.
        Added,   ///< The other structure lacks the feature.
        Clash,   ///< The node is part of a unification, which failed here.
    };

    Kind kind = Kind::None;
    bool below = false; ///< Whether something that lies under the node differs.
    std::optional<Structure::NodeId> counterpart;

    bool matters() const { return kind != Kind::None || below; }
};

/// One for each node of the structure.
std::vector<Difference> compare(const Structure& structure, const Structure& other);

/// One for each node of a structure in which some nodes are clashes.
std::vector<Difference> markClashes(const Structure& structure,
                                    const std::vector<Structure::NodeId>& clashes);

/// A place where two structures part, and what each has there: a type or term, "absent",
/// "shared with <path>" or "not shared".
struct PathDifference {
    std::vector<std::string> path;
    std::string before;
    std::string after;

    bool operator==(const PathDifference&) const = default;
};

/// The leftmost difference between two structures in line form, or none if they are equal.
/// Later ones are left out, because a change renumbers the variables that follow it.
std::optional<PathDifference> firstDifference(std::string_view before, std::string_view after);

/// As in `<subj agr>`.
std::string pathText(const std::vector<std::string>& path);

} // namespace gramwright
