#include "engine/machine/presentation.h"

namespace gramwright {

namespace {

using Kind = Structure::Kind;
using NodeId = Structure::NodeId;

std::vector<NodeId> startsOf(const Structure& structure) {
    std::vector<NodeId> starts;
    starts.reserve(structure.roots.size());
    for (const Structure::Root& root : structure.roots)
        starts.push_back(root.node);
    for (const Structure::Pending& pending : structure.residue)
        starts.insert(starts.end(), pending.arguments.begin(), pending.arguments.end());
    return starts;
}

void showBlanks(Structure& structure, Notation::Blank where) {
    std::vector<bool> isInTerm(structure.nodes.size());
    for (const Structure::Node& node : structure.nodes) {
        for (const Structure::Arc& arc : node.arcs)
            isInTerm[arc.target] = isInTerm[arc.target] || node.kind == Kind::Compound;
    }
    for (NodeId id = 0; id < structure.nodes.size(); ++id) {
        if (structure[id].kind == Kind::Variable &&
            (where == Notation::Blank::Everywhere || !isInTerm[id]))
            structure.nodes[id] = {.saysNothing = true};
    }
}

/// A formalism that has strings keeps each as `$string(Text)`.
void showStrings(Structure& structure) {
    for (Structure::Node& node : structure.nodes) {
        if (node.kind != Kind::Compound || node.label != "$string" || node.arcs.size() != 1)
            continue;
        std::string label = "\"";
        for (const char letter : structure[node.arcs[0].target].label) {
            if (letter == '"' || letter == '\\' || letter == '\n')
                label += '\\';
            label += letter == '\n' ? 'n' : letter;
        }
        node = {.kind = Kind::Atom, .label = label + '"', .isVerbatim = true};
    }
}

/// A shared structure is written each time that it is reached, and so are its variables. No node
/// need be counted beyond two.
void omitLoneVariables(Structure& structure) {
    std::vector<int> timesWritten(structure.nodes.size());
    for (std::vector<NodeId> waiting = startsOf(structure); !waiting.empty();) {
        const NodeId id = waiting.back();
        waiting.pop_back();
        if (++timesWritten[id] > 2)
            continue;
        for (const Structure::Arc& arc : structure[id].arcs)
            waiting.push_back(arc.target);
    }
    const auto isLone = [&](const Structure::Arc& arc) {
        return structure[arc.target].kind == Kind::Variable && timesWritten[arc.target] == 1;
    };
    for (Structure::Node& node : structure.nodes) {
        if (node.kind == Kind::Typed)
            std::erase_if(node.arcs, isLone);
    }
}

} // namespace

void applyNotation(Structure& structure, const Notation& notation) {
    structure.tagsSharing = notation.tagsSharing;
    if (notation.blank != Notation::Blank::Nowhere)
        showBlanks(structure, notation.blank);
    if (notation.isUntyped)
        showStrings(structure);
    if (notation.omitsLoneVariables)
        omitLoneVariables(structure);
}

} // namespace gramwright
