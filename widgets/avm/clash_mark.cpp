#include "widgets/avm/clash_mark.h"

#include <algorithm>

namespace gramwright {
namespace {

using NodeId = Structure::NodeId;

/// A path names only features. It passes through terms unseen, so it may lead to several nodes.
std::vector<NodeId> follow(const Structure& structure, std::vector<NodeId> waiting,
                           const std::string& feature) {
    std::vector<NodeId> reached;
    std::vector<bool> isSeen(structure.nodes.size());
    for (std::size_t next = 0; next < waiting.size(); ++next) {
        const NodeId node = waiting[next];
        if (isSeen[node])
            continue;
        isSeen[node] = true;
        for (const Structure::Arc& arc : structure[node].arcs) {
            if (structure[node].kind != Structure::Kind::Typed)
                waiting.push_back(arc.target);
            else if (arc.feature == feature)
                reached.push_back(arc.target);
        }
    }
    return reached;
}

} // namespace

MarkedStructure withClash(Structure structure, std::size_t root,
                          const std::vector<std::string>& path, const std::string& first,
                          const std::string& second) {
    std::vector<NodeId> places;
    if (root < structure.roots.size())
        places = {structure.roots[root].node};
    for (const std::string& feature : path)
        places = follow(structure, std::move(places), feature);
    // A term at the end of the path may only hold the value that clashed.
    const bool isSure =
        places.size() == 1 && structure[places[0]].kind != Structure::Kind::Compound;
    const auto place = std::ranges::find_if(places, [&](NodeId id) {
        return isSure || structure[id].label == first || structure[id].label == second;
    });
    if (place == places.end())
        return {.structure = std::move(structure)};

    Structure::Node& node = structure.nodes[*place];
    if (node.kind != Structure::Kind::Typed)
        node = {.kind = Structure::Kind::Atom, .tag = node.tag};
    node.label = first + " ✗ " + second;
    node.listRole = Structure::ListRole::None;
    return {std::move(structure), {*place}};
}

MarkedStructure withClashes(const Unification& unification) {
    MarkedStructure marked{unification.structure};
    for (const Unification::Clash& clash : unification.clashes) {
        MarkedStructure next =
            withClash(std::move(marked.structure), 0, clash.path, clash.first, clash.second);
        marked.structure = std::move(next.structure);
        marked.clashes.insert(marked.clashes.end(), next.clashes.begin(), next.clashes.end());
    }
    return marked;
}

} // namespace gramwright
