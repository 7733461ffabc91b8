#include "widgets/avm/matrix_latex.h"

#include "widgets/picture/latex_text.h"

#include <algorithm>
#include <variant>

namespace gramwright {
namespace {

using Shape = MatrixOutline::Shape;

class LatexWriter {
public:
    explicit LatexWriter(const MatrixOutline& outline)
        : m_outline(outline), m_structure(outline.structure()) {}

    QString run() {
        QStringList lines;
        std::size_t top = 0;
        for (; top < m_structure.roots.size(); ++top) {
            const QString name = m_outline.name({.arc = top});
            lines << (name.isEmpty() ? "" : latexText(name) + " = ") + matrix({.arc = top});
        }
        if (m_structure.roots.empty())
            lines << "true";
        for (const Structure::Pending& pending : m_structure.residue) {
            QString& line = lines.emplace_back();
            const QStringList signs = signsOf(pending);
            for (qsizetype index = 0; index < signs.size(); ++index) {
                line += index > 0 ? matrix({.arc = top++}) : QString();
                line += latexText(signs[index]);
            }
        }
        return "% \\usepackage{langsci-avm}\n" + lines.join("\n\n\\smallskip\n") + '\n';
    }

private:
    struct Value {
        Use use;
        qsizetype depth = 0;
    };
    using Piece = std::variant<QString, Value>;

    QString matrix(Use top) {
        QString text;
        m_waiting.emplace_back(Value{top});
        while (!m_waiting.empty()) {
            const Piece piece = std::move(m_waiting.back());
            m_waiting.pop_back();
            if (const auto* written = std::get_if<QString>(&piece)) {
                text += *written;
                continue;
            }
            const auto before = std::ssize(m_waiting);
            expand(std::get<Value>(piece));
            std::reverse(m_waiting.begin() + before, m_waiting.end());
        }
        return "\\avm{" + text + '}';
    }

    void add(const QString& text) { m_waiting.emplace_back(text); }

    void expand(Value value) {
        const Structure::NodeId id = m_outline.target(value.use);
        if (m_outline.tag(id) != 0) {
            add(QString("\\tag{%1}").arg(m_outline.tag(id)));
            if (!m_outline.isHome(value.use))
                return;
            add("\\,");
        }
        const QString label = latexText(m_outline.label(id));
        const Shape shape = m_outline.shape(id);
        if (shape == Shape::Text)
            addTermText(m_outline.label(id));
        else if (shape == Shape::OpenTerm)
            expandOpenTerm(value);
        else if (shape == Shape::List)
            expandList(id, value.depth);
        else if (m_outline.parts(id).empty())
            add(label.isEmpty() ? "[\\ ]" : "\\type{" + label + '}');
        else
            expandMatrix(id, label, value.depth + 1);
    }

    void addTermText(const QString& text) {
        if (!text.isEmpty())
            add("\\textnormal{" + latexText(text) + '}');
    }

    void expandOpenTerm(Value term) {
        const Structure::NodeId node = m_outline.target(term.use);
        const TermSigns signs = m_outline.signs(term.use);
        addTermText(signs.before);
        if (m_outline.isFolded(node)) {
            add("\\ldots");
        } else {
            for (const Use argument : m_outline.parts(node)) {
                if (argument.arc > 0)
                    addTermText(signs.between == "," ? QString(", ") : ' ' + signs.between + ' ');
                m_waiting.emplace_back(Value{argument, term.depth});
            }
        }
        addTermText(signs.after);
    }

    void expandList(Structure::NodeId node, qsizetype depth) {
        add("< ");
        const bool isEmpty = m_outline.parts(node).empty();
        if (!isEmpty && m_outline.isFolded(node)) {
            add("\\ldots");
        } else if (!isEmpty) {
            const MatrixOutline::List list = m_outline.list(node);
            for (const Use element : list.elements) {
                add(element == list.elements.front() ? "" : ", ");
                m_waiting.emplace_back(Value{element, depth});
            }
            if (list.rest) {
                add(" \\textbar{} ");
                m_waiting.emplace_back(Value{*list.rest, depth});
            }
        }
        add(" >");
    }

    void expandMatrix(Structure::NodeId node, const QString& label, qsizetype depth) {
        const bool showsType = m_outline.showsType(node);
        if (m_outline.isFolded(node)) {
            add(showsType ? "[\\type{" + label + "} \\ldots]" : "[\\ldots]");
            return;
        }
        add(showsType ? "[\\type*{" + label + '}' : "[");
        const std::vector<Use> features = m_outline.parts(node);
        for (const Use feature : features) {
            add(feature == features.front() ? "\n" : " \\\\\n");
            add(QString(2 * depth, ' ') + latexText(m_outline.name(feature)) + " & ");
            m_waiting.emplace_back(Value{feature, depth});
        }
        add(" ]");
    }

    const MatrixOutline& m_outline;
    const Structure& m_structure;
    std::vector<Piece> m_waiting;
};

} // namespace

Markup toLatex(const MatrixOutline& outline) {
    return {"LaTeX", "tex", LatexWriter(outline).run()};
}

} // namespace gramwright
