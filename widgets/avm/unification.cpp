#include "widgets/avm/unification.h"

#include "engine/print/term_text.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace gramwright {
namespace {

using NodeId = Structure::NodeId;

class Merger {
public:
    Merger(const Structure& first, const Structure& second, const TypeOrder& types)
        : m_types(types), m_all(first) {
        const auto offset = static_cast<NodeId>(first.nodes.size());
        for (Structure::Node node : second.nodes) {
            for (Structure::Arc& arc : node.arcs)
                arc.target += offset;
            if (node.kind == Structure::Kind::Variable)
                node.label += "′";
            m_all.nodes.push_back(std::move(node));
        }
        m_original = m_all;
        m_forward.resize(m_all.nodes.size());
        std::iota(m_forward.begin(), m_forward.end(), 0);
        m_waiting.emplace_back(first.roots.front().node, second.roots.front().node + offset);
    }

    Unification run() {
        while (!m_waiting.empty()) {
            const auto [left, right] = m_waiting.back();
            m_waiting.pop_back();
            merge(find(left), find(right));
        }
        return extract(find(m_all.roots.front().node));
    }

private:
    NodeId find(NodeId node) {
        while (m_forward[node] != node)
            node = m_forward[node] = m_forward[m_forward[node]];
        return node;
    }

    bool isUnbound(NodeId node) const {
        const Structure::Node& value = m_all[node];
        if (value.kind != Structure::Kind::Typed)
            return value.kind == Structure::Kind::Variable;
        return value.label.empty() ? value.arcs.empty() : m_types.find(value.label) == 0;
    }

    std::optional<std::string> joinOf(const std::string& left, const std::string& right) const {
        if (left.empty() || right.empty())
            return left + right;
        const std::optional<std::size_t> first = m_types.find(left);
        const std::optional<std::size_t> second = m_types.find(right);
        if (!first || !second)
            return left == right ? std::optional(left) : std::nullopt;
        const std::optional<std::size_t> join = m_types.join(*first, *second);
        return join ? std::optional(m_types[*join].name) : std::nullopt;
    }

    void merge(NodeId kept, NodeId gone) {
        if (kept == gone)
            return;
        if (isUnbound(kept))
            std::swap(kept, gone);
        m_forward[gone] = kept;
        Structure::Node& node = m_all.nodes[kept];
        const Structure::Node& other = m_all[gone];
        node.saysNothing = node.saysNothing && other.saysNothing;
        if (isUnbound(gone))
            return;

        if (node.kind == Structure::Kind::Typed && other.kind == node.kind) {
            mergeTyped(kept, gone);
        } else if (other.kind == node.kind && other.label == node.label &&
                   other.arcs.size() == node.arcs.size()) {
            for (std::size_t arc = 0; arc < node.arcs.size(); ++arc)
                m_waiting.emplace_back(node.arcs[arc].target, other.arcs[arc].target);
        } else {
            clash(kept, textOf(gone));
        }
    }

    void mergeTyped(NodeId kept, NodeId gone) {
        Structure::Node& node = m_all.nodes[kept];
        const Structure::Node& other = m_all[gone];
        const std::size_t namedFeatures = (node.label.empty() ? other : node).arcs.size();
        for (const Structure::Arc& arc : other.arcs) {
            const auto own = std::ranges::find(node.arcs, arc.feature, &Structure::Arc::feature);
            if (own == node.arcs.end())
                node.arcs.push_back(arc);
            else
                m_waiting.emplace_back(own->target, arc.target);
        }
        node.listRole = std::max(node.listRole, other.listRole);
        if (node.listRole != Structure::ListRole::Cell)
            std::ranges::sort(node.arcs, {}, &Structure::Arc::feature);

        const std::optional<std::string> join = joinOf(node.label, other.label);
        // Among untyped structures, one that has a name is closed to further features.
        const bool isOverfull =
            node.label.empty() != other.label.empty() && node.arcs.size() > namedFeatures;
        if (!join || isOverfull) {
            clash(kept, textOf(gone));
            return;
        }
        const bool isNewType = *join != node.label && *join != other.label;
        node.label = *join;
        if (isNewType)
            restrictValues(kept);
    }

    /// A type that neither side had may ask more of a value than both did.
    void restrictValues(NodeId id) {
        for (const Hierarchy::Feature& feature : m_types[*m_types.find(m_all[id].label)].features) {
            const std::vector<Structure::Arc>& arcs = m_all[id].arcs;
            const auto arc = std::ranges::find(arcs, feature.name, &Structure::Arc::feature);
            if (arc == arcs.end() || !m_types.find(feature.value))
                continue;
            const auto demand = static_cast<NodeId>(m_all.nodes.size());
            m_waiting.emplace_back(arc->target, demand);
            m_forward.push_back(demand);
            m_all.nodes.push_back({.label = feature.value, .saysNothing = true});
        }
    }

    std::string textOf(NodeId node) const {
        if (m_all[node].kind != Structure::Kind::Typed)
            return termText(m_original, node, {.quoted = false});
        return m_all[node].label.empty() ? "[…]" : m_all[node].label;
    }

    void clash(NodeId node, const std::string& otherValue) {
        m_clashes.emplace_back(node, textOf(node) + " ✗ " + otherValue);
    }

    /// Copies what the root reaches, with tags for what is now shared.
    Unification extract(NodeId root) {
        Unification result{.structure = {.roots = {{}}, .operators = m_all.operators}};
        std::vector<Structure::Node>& nodes = result.structure.nodes;
        std::map<NodeId, NodeId> copyOf{{root, 0}};
        std::vector<bool> isShared(m_all.nodes.size());
        std::vector<NodeId> originals{root};
        for (std::size_t next = 0; next < originals.size(); ++next) {
            nodes.push_back(m_all[originals[next]]);
            for (Structure::Arc& arc : nodes.back().arcs) {
                const auto [copy, isNew] = copyOf.emplace(find(arc.target), originals.size());
                if (isNew)
                    originals.push_back(copy->first);
                else
                    isShared[copy->second] = true;
                arc.target = copy->second;
            }
        }

        int tags = 0;
        for (std::size_t id = 0; id < nodes.size(); ++id) {
            nodes[id].tag = isShared[id] && nodes[id].kind == Structure::Kind::Typed ? ++tags : 0;
            nodes[id].saysNothing = nodes[id].saysNothing && !isShared[id];
        }
        std::set<NodeId> marked;
        for (const auto& [original, label] : m_clashes) {
            const auto copy = copyOf.find(find(original));
            if (copy == copyOf.end() || !marked.insert(copy->second).second)
                continue;
            Structure::Node& node = nodes[copy->second];
            node.label = label;
            node.listRole = Structure::ListRole::None;
            if (node.kind != Structure::Kind::Typed)
                node = {.kind = Structure::Kind::Atom, .label = label};
        }
        result.clashes.assign(marked.begin(), marked.end());
        return result;
    }

    const TypeOrder& m_types;
    Structure m_all;
    Structure m_original; ///< For writing the terms that clash.
    std::vector<NodeId> m_forward;
    std::vector<std::pair<NodeId, NodeId>> m_waiting;
    std::vector<std::pair<NodeId, std::string>> m_clashes;
};

} // namespace

Unification unifyForShow(const Structure& first, const Structure& second, const TypeOrder& types) {
    if (first.roots.empty() || second.roots.empty())
        return {};
    return Merger(first, second, types).run();
}

} // namespace gramwright
