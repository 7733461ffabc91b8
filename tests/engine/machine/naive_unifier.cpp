#include "tests/engine/machine/naive_unifier.h"

#include <algorithm>
#include <utility>

namespace gramwright::naive {

namespace {

std::size_t at(int index) {
    return static_cast<std::size_t>(index);
}

/// Rewrites a graph until no rule of the logic changes it.
class Closure {
public:
    Closure(const Declarations& declarations, Graph graph)
        : m_declarations(declarations), m_graph(std::move(graph)) {}

    /// The lower number stands for both afterwards, so node 0 stays the root.
    void merge(int a, int b) {
        const auto [kept, gone] = std::minmax({a, b});
        narrow(kept, m_graph.types[at(gone)]);
        for (Graph::Arc& arc : m_graph.arcs) {
            arc.from = arc.from == gone ? kept : arc.from;
            arc.to = arc.to == gone ? kept : arc.to;
        }
    }

    std::optional<std::string> result() {
        while (m_isConsistent && (mergeValues() || inferTypes())) {
        }
        if (!m_isConsistent)
            return std::nullopt;
        count(0);
        return text(0);
    }

private:
    bool narrow(int node, int type) {
        const std::optional<int> joined = m_declarations.join(m_graph.types[at(node)], type);
        m_isConsistent = m_isConsistent && joined;
        return joined && std::exchange(m_graph.types[at(node)], *joined) != *joined;
    }

    bool mergeValues() {
        for (const Graph::Arc a : m_graph.arcs) {
            for (const Graph::Arc b : m_graph.arcs) {
                if (a.from == b.from && a.feature == b.feature && a.to != b.to) {
                    merge(a.to, b.to);
                    return true;
                }
            }
        }
        return false;
    }

    bool inferTypes() {
        for (const Graph::Arc arc : m_graph.arcs) {
            int introducer = 0;
            while (!m_declarations.features[at(introducer)].contains(arc.feature))
                ++introducer;
            if (narrow(arc.from, introducer) || !m_isConsistent ||
                narrow(arc.to,
                       m_declarations.appropriate(m_graph.types[at(arc.from)]).at(arc.feature)))
                return true;
        }
        return false;
    }

    /// A feature without an arc gets a new node of its restriction.
    int value(int node, int feature, int restriction) {
        for (const Graph::Arc arc : m_graph.arcs) {
            if (arc.from == node && arc.feature == feature)
                return arc.to;
        }
        m_graph.types.push_back(restriction);
        m_graph.arcs.push_back({node, feature, static_cast<int>(m_graph.types.size()) - 1});
        return m_graph.arcs.back().to;
    }

    void count(int node) {
        if (++m_visits[node] > 1)
            return;
        for (const auto& [feature, restriction] :
             m_declarations.appropriate(m_graph.types[at(node)]))
            count(value(node, feature, restriction));
    }

    std::string text(int node) {
        std::string line;
        if (m_visits[node] > 1) {
            const auto [tag, isNew] = m_tags.emplace(node, m_tags.size() + 1);
            line = "#" + std::to_string(tag->second);
            if (!isNew)
                return line;
            line += '=';
        }
        line += Declarations::typeName(m_graph.types[at(node)]);
        char separator = '{';
        for (const auto& [feature, restriction] :
             m_declarations.appropriate(m_graph.types[at(node)])) {
            line += std::exchange(separator, ' ') + Declarations::featureName(feature) + ':';
            line += text(value(node, feature, restriction));
        }
        return separator == '{' ? line : line + '}';
    }

    const Declarations& m_declarations;
    Graph m_graph;
    bool m_isConsistent = true;
    std::map<int, int> m_visits;
    std::map<int, std::size_t> m_tags;
};

} // namespace

bool Declarations::subsumes(int general, int specific) const {
    return general == specific || std::ranges::any_of(parents[at(specific)], [&](int parent) {
               return subsumes(general, parent);
           });
}

std::optional<int> Declarations::join(int a, int b) const {
    for (int type = 0; at(type) < parents.size(); ++type) {
        if (subsumes(a, type) && subsumes(b, type))
            return type;
    }
    return std::nullopt;
}

std::map<int, int> Declarations::appropriate(int type) const {
    std::map<int, int> all;
    for (int above = 0; above <= type; ++above) {
        if (!subsumes(above, type))
            continue;
        for (const auto& [feature, restriction] : features[at(above)])
            all[feature] = join(all[feature], restriction).value();
    }
    return all;
}

std::string Declarations::typeName(int type) {
    return type == 0 ? "bot" : "t" + std::to_string(type);
}

std::string Declarations::featureName(int feature) {
    return {static_cast<char>('f' + feature)};
}

std::optional<std::string> unify(const Declarations& declarations,
                                 const std::vector<Graph>& graphs) {
    Graph all;
    std::vector<int> roots;
    for (const Graph& graph : graphs) {
        roots.push_back(static_cast<int>(all.types.size()));
        all.types.insert(all.types.end(), graph.types.begin(), graph.types.end());
        for (const Graph::Arc arc : graph.arcs)
            all.arcs.push_back({arc.from + roots.back(), arc.feature, arc.to + roots.back()});
    }
    Closure closure(declarations, all);
    for (const int root : roots)
        closure.merge(0, root);
    return closure.result();
}

} // namespace gramwright::naive
