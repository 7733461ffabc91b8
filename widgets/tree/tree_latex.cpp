#include "widgets/tree/tree_latex.h"

#include "widgets/picture/latex_text.h"

#include <ranges>

namespace gramwright {
namespace {

QString escaped(const std::string& text) {
    return latexText(QString::fromStdString(text));
}

/// All but the daughters and the closing bracket.
QString opening(const Tree::Node& node, TreeOptions options) {
    const QString label = escaped(node.label.empty() ? node.name : node.label);
    if (node.kind != Tree::Kind::Phrase) {
        const QString word = node.kind == Tree::Kind::Word ? escaped(node.name) : "t";
        if (isBareLeaf(node))
            return QString("[{\\textit{%1}}, tier=word").arg(word);
        return QString("[{%1} [{\\textit{%2}}, tier=word, edge=dotted]").arg(label, word);
    }
    if (options.showsRuleOf(node))
        return QString(R"([{%1\\[-0.6ex]{\scriptsize %2}})").arg(label, escaped(node.name));
    return "[{" + label + '}';
}

} // namespace

Markup toLatex(const Tree& tree, TreeOptions options) {
    struct Step {
        std::optional<std::size_t> node; ///< Empty to close a bracket.
        qsizetype depth = 0;
    };

    QString text = "% \\usepackage[linguistics]{forest}\n\\begin{forest}";
    std::vector<Step> steps;
    if (!tree.nodes.empty())
        steps.push_back({0, 1});
    while (!steps.empty()) {
        const Step step = steps.back();
        steps.pop_back();
        if (!step.node) {
            text += ']';
            continue;
        }
        const Tree::Node& node = tree.nodes[*step.node];
        text += '\n' + QString(2 * step.depth, ' ') + opening(node, options);
        steps.emplace_back();
        for (const std::size_t daughter : std::views::reverse(node.daughters))
            steps.push_back({daughter, step.depth + 1});
    }
    return {"LaTeX", "tex", text + "\n\\end{forest}\n"};
}

} // namespace gramwright
