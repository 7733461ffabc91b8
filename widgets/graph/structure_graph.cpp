#include "widgets/graph/structure_graph.h"

#include <algorithm>
#include <utility>

namespace gramwright {
namespace {

using NodeId = Structure::NodeId;

class GraphBuilder {
public:
    GraphBuilder(const Structure& structure, const MatrixOptions& options, const GraphFolds& folds)
        : m_structure(structure),
          m_options(options),
          m_folds(folds),
          m_isOpenTerm(findOpenTerms(structure)),
          m_nodeFor(structure.nodes.size()) {}

    StructureGraph run() {
        for (const Structure::Root& root : m_structure.roots) {
            const std::size_t node = reach(root.node, {});
            if (!root.name.empty())
                graph().arcs.push_back({addName(root.name, Ink::Variable), node});
        }
        if (m_structure.roots.empty())
            addName("true", Ink::Text);
        openWaitingNodes();

        for (const Structure::Pending& pending : m_structure.residue) {
            const std::size_t goal =
                addName(pending.name == "=\\=" ? "≠" : pending.name, Ink::Text);
            for (const NodeId argument : pending.arguments)
                graph().arcs.push_back({goal, reach(argument, {}), {}, true});
        }
        openWaitingNodes();
        return std::move(m_result);
    }

private:
    Graph& graph() { return m_result.graph; }

    std::size_t addName(const std::string& name, Ink ink) {
        const std::size_t index = graph().nodes.size();
        graph().nodes.push_back({.key = m_structure.nodes.size() + index,
                                 .lines = {{QString::fromStdString(name), Face::Roman, ink}},
                                 .frame = Ink::Border});
        return index;
    }

    QString textOf(NodeId id) const {
        const Structure::Node& node = m_structure[id];
        if (m_isOpenTerm[id])
            return node.isTermList() ? "⟨ | ⟩" : QString::fromStdString(node.label) + "( )";
        if (node.kind == Structure::Kind::Typed && node.label.empty())
            return node.arcs.empty() ? "[ ]" : "•";
        return labelOf(m_structure, id);
    }

    std::size_t reach(NodeId id, const QString& path) {
        constexpr qsizetype longest = 80;
        if (m_nodeFor[id])
            return *m_nodeFor[id];
        const bool isTyped = m_structure[id].kind == Structure::Kind::Typed;
        QString label = textOf(id);
        if (label.size() > longest)
            label = label.left(longest) + "…";
        m_nodeFor[id] = graph().nodes.size();
        m_waiting.push_back(id);
        graph().nodes.push_back(
            {.key = id,
             .lines = {{label, isTyped ? Face::Italic : Face::Roman,
                        isTyped ? Ink::Type : Ink::Term}},
             .frame = m_structure[id].tag != 0 ? Ink::Tag : Ink::Line,
             .toolTip = path.size() > longest ? "…" + path.right(longest) : path});
        return *m_nodeFor[id];
    }

    std::vector<Structure::Arc> shownArcs(NodeId id) const {
        if (m_structure[id].kind != Structure::Kind::Typed && !m_isOpenTerm[id])
            return {};
        std::vector<Structure::Arc> arcs = m_structure[id].arcs;
        if (m_isOpenTerm[id]) {
            for (std::size_t argument = 0; argument < arcs.size(); ++argument)
                arcs[argument].feature = std::to_string(argument + 1);
            return arcs;
        }
        const bool hidesDull = m_options.hideUninformative && !m_structure[id].saysNothing;
        std::erase_if(arcs, [&](const Structure::Arc& arc) {
            return m_options.hidden.features.contains(arc.feature) ||
                   (hidesDull && m_structure[arc.target].saysNothing);
        });
        return arcs;
    }

    void openWaitingNodes() {
        for (; m_opened < m_waiting.size(); ++m_opened) {
            const NodeId id = m_waiting[m_opened];
            const std::size_t index = *m_nodeFor[id];
            const std::vector<Structure::Arc> arcs = shownArcs(id);
            if (arcs.empty())
                continue;
            const auto choice = m_folds.chosen.find(id);
            const bool isFull = index > 0 && graph().nodes.size() + arcs.size() > m_folds.mostNodes;
            m_result.folded[id] = choice == m_folds.chosen.end() ? isFull : choice->second;
            if (m_result.folded[id]) {
                graph().nodes[index].lines.front().text += " …";
                continue;
            }
            const QString path = graph().nodes[index].toolTip;
            for (const Structure::Arc& arc : arcs) {
                const QString feature = QString::fromStdString(arc.feature);
                const std::size_t target =
                    reach(arc.target, path.isEmpty() ? feature : path + ':' + feature);
                graph().arcs.push_back({index, target, capitals(feature)});
            }
        }
    }

    const Structure& m_structure;
    const MatrixOptions& m_options;
    const GraphFolds& m_folds;
    std::vector<bool> m_isOpenTerm;
    StructureGraph m_result;
    std::vector<std::optional<std::size_t>> m_nodeFor;
    std::vector<NodeId> m_waiting;
    std::size_t m_opened = 0;
};

} // namespace

StructureGraph graphOf(const Structure& structure, const MatrixOptions& options,
                       const GraphFolds& folds) {
    return GraphBuilder(structure, options, folds).run();
}

} // namespace gramwright
