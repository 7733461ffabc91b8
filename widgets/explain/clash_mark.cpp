#include "widgets/explain/clash_mark.h"

#include <algorithm>
#include <optional>

namespace gramwright {
namespace {

/// A step of a path is a feature, or the number of an argument.
std::optional<Structure::NodeId> follow(const Structure::Node& node, const std::string& step) {
    for (std::size_t arc = 0; arc < node.arcs.size(); ++arc) {
        const bool isTyped = node.kind == Structure::Kind::Typed;
        if (step == (isTyped ? node.arcs[arc].feature : std::to_string(arc + 1)))
            return node.arcs[arc].target;
    }
    return std::nullopt;
}

} // namespace

Unification withClash(Structure structure, std::size_t root, const std::vector<std::string>& path,
                      const std::string& first, const std::string& second) {
    std::optional<Structure::NodeId> place;
    if (root < structure.roots.size())
        place = structure.roots[root].node;
    for (const std::string& step : path)
        place = place ? follow(structure[*place], step) : std::nullopt;
    if (!place)
        return {.structure = std::move(structure)};

    Structure::Node& node = structure.nodes[*place];
    if (node.kind != Structure::Kind::Typed)
        node = {.kind = Structure::Kind::Atom, .tag = node.tag};
    node.label = first + " ✗ " + second;
    node.listRole = Structure::ListRole::None;
    return {std::move(structure), {*place}};
}

} // namespace gramwright
