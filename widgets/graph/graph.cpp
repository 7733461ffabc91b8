#include "widgets/graph/graph.h"

namespace gramwright {
namespace {

/// Graphviz reads entities even in a quoted string.
QString escaped(QString text) {
    return text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
}

} // namespace

Markup toDot(const Graph& graph) {
    QString text = "digraph {\n";
    text += graph.direction == Graph::Direction::Right ? "  rankdir=LR\n" : "";
    text += "  node [shape=box, style=rounded, height=0.3, fontname=serif]\n";
    text += QString("  edge [dir=%1, fontname=serif, fontsize=10]\n")
                .arg(graph.hasArrows ? "forward" : "none");
    for (std::size_t node = 0; node < graph.nodes.size(); ++node) {
        QStringList lines;
        for (const Graph::Line& line : graph.nodes[node].lines)
            lines << escaped(line.text);
        text += QString("  n%1 [label=\"%2\"]\n").arg(QString::number(node), lines.join("\\n"));
    }
    for (const Graph::Arc& arc : graph.arcs) {
        text += QString("  n%1 -> n%2").arg(arc.from).arg(arc.to);
        if (!arc.label.isEmpty())
            text += " [label=\"" + escaped(arc.label) + "\"]";
        text += arc.dotted ? " [style=dotted]\n" : "\n";
    }
    return {"DOT", "dot", text + "}\n"};
}

} // namespace gramwright
