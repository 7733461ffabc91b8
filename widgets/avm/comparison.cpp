#include "widgets/avm/comparison.h"

#include "engine/print/term_text.h"
#include "widgets/avm/open_terms.h"

#include <algorithm>
#include <deque>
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

class Comparer {
public:
    Comparer(const Structure& ours, const Structure& theirs)
        : m_ours(ours),
          m_theirs(theirs),
          m_isOpenTerm(findOpenTerms(ours)),
          m_differences(ours.nodes.size()),
          m_claimed(theirs.nodes.size()) {}

    std::vector<Difference> run() {
        const std::size_t roots = std::min(m_ours.roots.size(), m_theirs.roots.size());
        for (std::size_t root = 0; root < roots; ++root)
            m_waiting.emplace_back(m_ours.roots[root].node, m_theirs.roots[root].node);
        for (; !m_waiting.empty(); m_waiting.pop_front())
            visit(m_waiting.front().first, m_waiting.front().second);
        markOwners(m_ours, m_differences);
        return std::move(m_differences);
    }

private:
    bool haveSameValue(NodeId our, NodeId their) const {
        if (m_ours[our].kind != m_theirs[their].kind)
            return false;
        if (m_ours[our].kind == Structure::Kind::Typed)
            return m_ours[our].label == m_theirs[their].label &&
                   (!m_ours[our].arcs.empty() || m_theirs[their].arcs.empty());
        if (m_isOpenTerm[our])
            return m_ours[our].label == m_theirs[their].label &&
                   m_ours[our].arcs.size() == m_theirs[their].arcs.size();
        return termText(m_ours, our) == termText(m_theirs, their);
    }

    void visit(NodeId our, NodeId their) {
        Difference& difference = m_differences[our];
        if (difference.counterpart == their)
            return;
        const bool paired = difference.counterpart.has_value();
        const bool claimed = m_claimed[their];
        m_claimed[their] = true;
        if (!haveSameValue(our, their))
            difference.kind = Difference::Kind::Value;
        else if ((paired && m_ours[our].tag != 0) || (claimed && m_theirs[their].tag != 0))
            difference.kind = Difference::Kind::Sharing;
        if (paired)
            return;

        difference.counterpart = their;
        const std::vector<Structure::Arc>& theirArcs = m_theirs[their].arcs;
        if (m_isOpenTerm[our] && haveSameValue(our, their)) {
            for (std::size_t arc = 0; arc < theirArcs.size(); ++arc)
                m_waiting.emplace_back(m_ours[our].arcs[arc].target, theirArcs[arc].target);
        }
        if (m_ours[our].kind != Structure::Kind::Typed)
            return;
        for (const Structure::Arc& arc : m_ours[our].arcs) {
            const auto match = std::ranges::find(theirArcs, arc.feature, &Structure::Arc::feature);
            if (match != theirArcs.end())
                m_waiting.emplace_back(arc.target, match->target);
            else if (m_differences[arc.target].kind == Difference::Kind::None)
                m_differences[arc.target].kind = Difference::Kind::Added;
        }
    }

    const Structure& m_ours;
    const Structure& m_theirs;
    std::vector<bool> m_isOpenTerm;
    std::vector<Difference> m_differences;
    std::vector<bool> m_claimed;
    std::deque<std::pair<NodeId, NodeId>> m_waiting;
};

} // namespace

std::vector<Difference> compare(const Structure& structure, const Structure& other) {
    return Comparer(structure, other).run();
}

std::vector<Difference> markClashes(const Structure& structure,
                                    const std::vector<NodeId>& clashes) {
    std::vector<Difference> differences(structure.nodes.size());
    for (const NodeId node : clashes)
        differences[node].kind = Difference::Kind::Clash;
    markOwners(structure, differences);
    return differences;
}

} // namespace gramwright
