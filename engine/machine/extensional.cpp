// Values are classed from the leaves up, each once. Those that lead into a cycle are left over, and
// are told apart by refining a partition until it stops changing (Moore 1956).

#include "engine/machine/presentation.h"

#include <map>
#include <numeric>
#include <string_view>
#include <tuple>

namespace gramwright {

namespace {

using NodeId = Structure::NodeId;
using Shape = std::tuple<Structure::Kind, std::string_view, std::vector<NodeId>>;

Shape shapeOf(const Structure::Node& node, const std::vector<NodeId>& classes) {
    std::vector<NodeId> targets;
    targets.reserve(node.arcs.size());
    for (const Structure::Arc& arc : node.arcs)
        targets.push_back(classes[arc.target]);
    return {node.kind, node.label, std::move(targets)};
}

void refine(const Structure& structure, const std::vector<NodeId>& nodes,
            std::vector<NodeId>& classes) {
    for (const NodeId id : nodes)
        classes[id] = nodes.front();
    for (bool isStable = nodes.empty(); !isStable;) {
        std::map<Shape, NodeId> firsts;
        std::vector<NodeId> refined = classes;
        for (const NodeId id : nodes)
            refined[id] = firsts.emplace(shapeOf(structure[id], classes), id).first->second;
        isStable = refined == classes;
        classes = std::move(refined);
    }
}

} // namespace

std::vector<NodeId> representatives(const Structure& structure, const std::vector<bool>& isValue) {
    const std::size_t size = structure.nodes.size();
    std::vector<std::size_t> unclassedArcs(size);
    std::vector<std::vector<NodeId>> holders(size);
    std::vector<NodeId> ready;
    for (NodeId id = 0; id < size; ++id) {
        if (!isValue[id])
            continue;
        for (const Structure::Arc& arc : structure[id].arcs) {
            if (isValue[arc.target]) {
                ++unclassedArcs[id];
                holders[arc.target].push_back(id);
            }
        }
        if (unclassedArcs[id] == 0)
            ready.push_back(id);
    }

    std::vector<NodeId> classes(size);
    std::iota(classes.begin(), classes.end(), 0);
    std::map<Shape, NodeId> firsts;
    while (!ready.empty()) {
        const NodeId id = ready.back();
        ready.pop_back();
        classes[id] = firsts.emplace(shapeOf(structure[id], classes), id).first->second;
        for (const NodeId holder : holders[id]) {
            if (--unclassedArcs[holder] == 0)
                ready.push_back(holder);
        }
    }

    std::vector<NodeId> leftOver;
    for (NodeId id = 0; id < size; ++id) {
        if (unclassedArcs[id] > 0)
            leftOver.push_back(id);
    }
    refine(structure, leftOver, classes);
    return classes;
}

} // namespace gramwright
