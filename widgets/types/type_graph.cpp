#include "widgets/types/type_graph.h"

#include <algorithm>
#include <set>

namespace gramwright {
namespace {

std::set<std::size_t> typesAround(const TypeOrder& types, std::size_t centre, std::size_t most) {
    const std::vector<std::size_t> ancestors = types.ancestors(centre);
    std::set<std::size_t> shown(ancestors.begin(), ancestors.end());
    // Sisters come all together or not at all, so that no type seems to have fewer than it has.
    const auto open = [&](std::size_t type) {
        const std::vector<std::size_t>& subtypes = types[type].subtypes;
        if (type == centre || types.size() <= most || shown.size() + subtypes.size() <= most)
            shown.insert(subtypes.begin(), subtypes.end());
    };
    for (const std::size_t above : ancestors) {
        for (const std::size_t type : types.descendants(above)) {
            if (shown.contains(type))
                open(type);
        }
    }
    return shown;
}

bool isInherited(const TypeOrder& types, std::size_t type, const Hierarchy::Feature& feature) {
    return std::ranges::any_of(types.supertypes(type), [&](std::size_t above) {
        return std::ranges::any_of(types[above].features, [&](const Hierarchy::Feature& theirs) {
            return theirs.name == feature.name && theirs.value == feature.value;
        });
    });
}

Graph::Node nodeFor(const TypeOrder& types, std::size_t type, bool hasMore) {
    const QString name = QString::fromStdString(types[type].name);
    Graph::Node node{.key = type,
                     .lines = {{hasMore ? name + " …" : name, Face::Italic, Ink::Type}},
                     .frame = Ink::Border};
    for (const Hierarchy::Feature& feature : types[type].features) {
        if (!isInherited(types, type, feature)) {
            node.lines.push_back({capitals(QString::fromStdString(feature.name)) + "  " +
                                      QString::fromStdString(feature.value),
                                  Face::SmallCapitals});
        }
    }
    return node;
}

} // namespace

Graph graphOf(const TypeOrder& types, std::size_t centre, std::size_t mostTypes) {
    constexpr std::size_t widestRow = 7;
    Graph graph{.hasArrows = false};
    if (types.size() == 0)
        return graph;

    const std::set<std::size_t> shown = typesAround(types, centre, mostTypes);
    const auto isShown = [&](std::size_t type) { return shown.contains(type); };
    std::map<std::size_t, std::size_t> nodeOf;
    std::size_t leaves = 0;
    for (const std::size_t type : shown) {
        nodeOf[type] = graph.nodes.size();
        graph.nodes.push_back(
            nodeFor(types, type, !std::ranges::all_of(types[type].subtypes, isShown)));
        leaves += std::ranges::none_of(types[type].subtypes, isShown) ? 1 : 0;
    }
    for (const std::size_t type : shown) {
        for (const std::size_t subtype : types[type].subtypes) {
            if (isShown(subtype))
                graph.arcs.push_back({nodeOf[type], nodeOf[subtype]});
        }
    }
    // Names are wide and flat, so many leaves fit better under each other than side by side.
    graph.direction = leaves > widestRow ? Graph::Direction::Right : Graph::Direction::Down;
    return graph;
}

} // namespace gramwright
