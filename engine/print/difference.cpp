// Walks two structures in step from left to right, pairing the nodes that the same path reaches. A
// node with features is paired once, so cycles end the walk and it takes linear time.

#include "engine/print/difference.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace gramwright {

namespace {

using NodeId = Structure::NodeId;

void markOwners(const Structure& structure, std::vector<Difference>& differences) {
    std::vector<std::vector<NodeId>> owners(structure.nodes.size());
    std::vector<NodeId> stack;
    for (NodeId node = 0; node < differences.size(); ++node) {
        for (const Structure::Arc& arc : structure[node].arcs)
            owners[arc.target].push_back(node);
        if (differences[node].kind != Difference::Kind::None)
            stack.push_back(node);
    }
    while (!stack.empty()) {
        const NodeId node = stack.back();
        stack.pop_back();
        for (const NodeId owner : owners[node]) {
            if (!std::exchange(differences[owner].below, true))
                stack.push_back(owner);
        }
    }
}

class Comparison {
public:
    Comparison(const Structure& ours, const Structure& theirs)
        : differences(ours.nodes.size()),
          m_ours(ours),
          m_theirs(theirs),
          m_ourPlaces(ours.nodes.size(), none),
          m_theirPlaces(theirs.nodes.size(), none) {
        for (std::size_t root = std::min(ours.roots.size(), theirs.roots.size()); root-- > 0;)
            await({none, {}, ours.roots[root].node, theirs.roots[root].node});
        while (!m_waiting.empty()) {
            const std::uint32_t place = m_waiting.back();
            m_waiting.pop_back();
            visit(place);
        }
    }

    std::vector<Difference> differences;
    std::optional<PathDifference> leftmost;

private:
    static constexpr std::uint32_t none = ~std::uint32_t{0};

    /// The end of a path, with the node that each structure has there, if any.
    struct Place {
        std::uint32_t parent = none;
        std::string_view feature;
        NodeId our = none;
        NodeId their = none;
    };

    void await(const Place& place) {
        m_waiting.push_back(static_cast<std::uint32_t>(m_places.size()));
        m_places.push_back(place);
    }

    std::vector<std::string> pathTo(std::uint32_t place) const {
        std::vector<std::string> path;
        for (; m_places[place].parent != none; place = m_places[place].parent)
            path.emplace_back(m_places[place].feature);
        std::ranges::reverse(path);
        return path;
    }

    void note(std::uint32_t place, Difference::Kind kind) {
        const auto [parent, feature, our, their] = m_places[place];
        if (our != none &&
            (kind != Difference::Kind::Added || differences[our].kind == Difference::Kind::None))
            differences[our].kind = kind;
        const auto text = [&](const Structure& side, NodeId node,
                              const std::vector<std::uint32_t>& firstPlaces) -> std::string {
            if (kind != Difference::Kind::Sharing)
                return node == none ? "absent" : side[node].label;
            return firstPlaces[node] == place
                       ? "not shared"
                       : "shared with " + pathText(pathTo(firstPlaces[node]));
        };
        if (!leftmost)
            leftmost = {pathTo(place), text(m_ours, our, m_ourPlaces),
                        text(m_theirs, their, m_theirPlaces)};
    }

    void visit(std::uint32_t place) {
        const NodeId our = m_places[place].our;
        const NodeId their = m_places[place].their;
        if (our == none || their == none)
            return note(place, Difference::Kind::Added);
        if (!m_paired.emplace(our, their).second)
            return;
        for (std::uint32_t* const first : {&m_ourPlaces[our], &m_theirPlaces[their]})
            *first = *first == none ? place : *first;
        const Structure::Node& left = m_ours[our];
        const Structure::Node& right = m_theirs[their];
        const bool isTerm = left.kind != Structure::Kind::Typed;
        const bool isSame = left.kind == right.kind && left.label == right.label &&
                            (!isTerm || left.arcs.size() == right.arcs.size());
        if (!isSame)
            note(place, Difference::Kind::Value);
        else if ((m_ourPlaces[our] != place && left.tag != 0) ||
                 (m_theirPlaces[their] != place && right.tag != 0))
            note(place, Difference::Kind::Sharing);
        else if (left.arcs.empty() && !right.arcs.empty()) // Nothing below it could be marked.
            differences[our].kind = Difference::Kind::Value;

        if (m_ourPlaces[our] == place)
            differences[our].counterpart = their;
        for (std::size_t arc = isTerm && isSame ? left.arcs.size() : 0; arc-- > 0;)
            await({place, {}, left.arcs[arc].target, right.arcs[arc].target});
        if (!isTerm && m_ourPlaces[our] == place)
            awaitFeatures(place, left, right);
    }

    void awaitFeatures(std::uint32_t place, const Structure::Node& left,
                       const Structure::Node& right) {
        std::map<std::string_view, Place, std::greater<>> byName; // The first is visited first.
        const auto at = [&](std::string_view name) -> Place& {
            const std::string_view bare =
                name.starts_with('\'') ? name.substr(1, name.size() - 2) : name;
            return byName.try_emplace(bare, Place{place, name}).first->second;
        };
        for (const Structure::Arc& arc : left.arcs)
            at(arc.feature).our = arc.target;
        for (const Structure::Arc& arc : right.arcs)
            at(arc.feature).their = arc.target;
        for (const auto& [name, next] : byName)
            await(next);
    }

    const Structure& m_ours;
    const Structure& m_theirs;
    std::vector<Place> m_places;
    std::vector<std::uint32_t> m_waiting;
    std::vector<std::uint32_t> m_ourPlaces; ///< By node: where it was first reached.
    std::vector<std::uint32_t> m_theirPlaces;
    std::set<std::pair<NodeId, NodeId>> m_paired;
};

/// Up to the first of some characters that is outside quotes.
std::string_view takeUntil(std::string_view& rest, std::string_view ends) {
    std::size_t length = 0;
    for (bool quoted = false; length < rest.size(); ++length) {
        const char character = rest[length];
        if (!quoted && ends.find(character) != std::string_view::npos)
            break;
        if (character == '\'')
            quoted = !quoted;
        else if (character == '\\')
            ++length;
    }
    const std::string_view taken = rest.substr(0, length);
    rest.remove_prefix(taken.size());
    return taken;
}

/// The graph of a line form, with labels and terms as they are written. It ends on any text.
Structure graphOfLine(std::string_view rest) {
    const auto skip = [&](char character) {
        const bool found = rest.starts_with(character);
        rest.remove_prefix(found ? 1 : 0);
        return found;
    };
    Structure structure{.roots = {{}}};
    std::map<std::string_view, NodeId> tags;
    std::vector<NodeId> open;
    do {
        const std::string_view feature = open.empty() ? "" : takeUntil(rest, ":");
        skip(':');
        auto node = static_cast<NodeId>(structure.nodes.size());
        const bool isTagged = skip('#');
        if (isTagged)
            node = tags.emplace(takeUntil(rest, "= }"), node).first->second;
        skip('=');
        if (const std::string_view label = takeUntil(rest, "{ }"); node == structure.nodes.size())
            structure.nodes.push_back({.label = std::string(label), .tag = isTagged ? 1 : 0});
        if (!open.empty())
            structure.nodes[open.back()].arcs.push_back({std::string(feature), node});
        if (skip('{'))
            open.push_back(node);
        while (!open.empty() && skip('}'))
            open.pop_back();
        skip(' ');
    } while (!open.empty() && !rest.empty());
    return structure;
}

} // namespace

std::vector<Difference> compare(const Structure& structure, const Structure& other) {
    std::vector<Difference> differences = Comparison(structure, other).differences;
    markOwners(structure, differences);
    return differences;
}

std::vector<Difference> markClashes(const Structure& structure,
                                    const std::vector<NodeId>& clashes) {
    std::vector<Difference> differences(structure.nodes.size());
    for (const NodeId node : clashes)
        differences[node].kind = Difference::Kind::Clash;
    markOwners(structure, differences);
    return differences;
}

std::optional<PathDifference> firstDifference(std::string_view before, std::string_view after) {
    if (before == after)
        return std::nullopt;
    return Comparison(graphOfLine(before), graphOfLine(after))
        .leftmost.value_or(PathDifference{{}, std::string(before), std::string(after)});
}

std::string pathText(const std::vector<std::string>& path) {
    return fmt::format("<{}>", fmt::join(path, " "));
}

} // namespace gramwright
