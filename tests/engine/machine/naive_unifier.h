#pragma once

// Typed unification done the slow and obvious way, to hold the machine to. It shares no code with
// the engine: it works out joins and appropriateness afresh from the declarations each time.

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace gramwright::naive {

/// Types and features are small numbers. Type 0 is the most general, and parents come first.
struct Declarations {
    std::vector<std::vector<int>> parents;
    std::vector<std::map<int, int>> features; ///< For each type, its own, with their restrictions.

    bool subsumes(int general, int specific) const;
    std::optional<int> join(int a, int b) const;
    std::map<int, int> appropriate(int type) const;

    static std::string typeName(int type);
    static std::string featureName(int feature);
};

/// Nodes with types, and arcs between them. It need not be well typed, and may be cyclic.
struct Graph {
    struct Arc {
        int from = 0;
        int feature = 0;
        int to = 0;
    };

    std::vector<int> types;
    std::vector<Arc> arcs;
};

/// The line form of the most general structure that holds each graph with their nodes 0 made one,
/// or nothing if there is none.
std::optional<std::string> unify(const Declarations& declarations,
                                 const std::vector<Graph>& graphs);

} // namespace gramwright::naive
