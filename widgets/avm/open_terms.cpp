#include "widgets/avm/open_terms.h"

#include "engine/print/term_text.h"

namespace gramwright {

using NodeId = Structure::NodeId;

std::vector<bool> findOpenTerms(const Structure& structure) {
    std::vector<std::vector<NodeId>> holders(structure.nodes.size());
    std::vector<NodeId> waiting;
    for (NodeId node = 0; node < holders.size(); ++node) {
        if (structure[node].kind == Structure::Kind::Typed) {
            waiting.push_back(node);
            continue;
        }
        for (const Structure::Arc& argument : structure[node].arcs)
            holders[argument.target].push_back(node);
    }
    std::vector<bool> isOpen(holders.size());
    while (!waiting.empty()) {
        const NodeId node = waiting.back();
        waiting.pop_back();
        for (const NodeId holder : holders[node]) {
            if (!isOpen[holder])
                waiting.push_back(holder);
            isOpen[holder] = true;
        }
    }
    return isOpen;
}

bool isInfix(const Structure& structure, NodeId node) {
    return structure[node].kind == Structure::Kind::Compound && structure[node].arcs.size() == 2 &&
           structure.operators && isInfixOperator(*structure.operators, structure[node].label);
}

TermSigns signsOf(const Structure& structure, NodeId term, bool isOperand) {
    const QString name = QString::fromStdString(structure[term].label);
    if (structure[term].kind == Structure::Kind::Wrapped)
        return {};
    if (!isInfix(structure, term))
        return {name + '(', ",", ")"};
    return isOperand ? TermSigns{"(", name, ")"} : TermSigns{{}, name, {}};
}

} // namespace gramwright
