// A value is its type, with its features in a column below. A list is its items in a column.
//
//     phrase
//     HEAD   [1] verb
//            VFORM fin
//     SUBCAT <
//              np
//              CASE nom
//            , [1]
//            >

#include "engine/print/indented.h"

#include "engine/print/line_form.h"
#include "engine/print/term_text.h"
#include "engine/reader/operators.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <span>
#include <unordered_set>

namespace gramwright {

namespace {

using Kind = Structure::Kind;
using ListRole = Structure::ListRole;
using NodeId = Structure::NodeId;

/// Lines stop moving right here, so that the text of a deep structure stays linear in its size.
constexpr std::size_t deepestColumn = 400;

/// By node: whether it is a term that must be taken apart, because a structure inside it may be a
/// matrix or share a tag. Only untyped formalisms keep structures in terms as a matter of course.
std::vector<bool> openTermsOf(const Structure& structure) {
    std::vector<bool> isOpen(structure.nodes.size());
    const auto isUntyped = [](const Structure::Node& node) {
        return node.kind == Kind::Typed && node.label.empty();
    };
    if (!structure.tagsSharing || std::ranges::none_of(structure.nodes, isUntyped))
        return isOpen;
    std::vector<std::vector<NodeId>> holders(isOpen.size());
    std::vector<NodeId> waiting;
    for (NodeId id = 0; id < isOpen.size(); ++id) {
        const Structure::Node& node = structure[id];
        if (node.kind == Kind::Typed) {
            waiting.push_back(id);
        } else if (node.tag == 0 &&
                   !(structure.operators && structure.operators->find(node.label))) {
            for (const Structure::Arc& arc : node.arcs)
                holders[arc.target].push_back(id);
        }
    }
    while (!waiting.empty()) {
        const NodeId id = waiting.back();
        waiting.pop_back();
        for (const NodeId holder : holders[id]) {
            if (!isOpen[holder])
                waiting.push_back(holder);
            isOpen[holder] = true;
        }
    }
    return isOpen;
}

class MatrixWriter {
public:
    MatrixWriter(const Structure& structure, const Hidden& hidden, const TextBounds& bounds,
                 std::string& text)
        : m_structure(structure),
          m_hidden(hidden),
          m_bounds(bounds),
          m_text(text),
          m_isWritten(structure.nodes.size()),
          m_isOpenTerm(openTermsOf(structure)),
          m_guard(structure, bounds, mostIndentation()) {}

    void write(std::string lead, NodeId root) {
        m_rows.push_back({0, std::move(lead), root});
        while (!m_rows.empty() && m_guard.allows(m_text.size())) {
            const Row row = std::move(m_rows.back());
            m_rows.pop_back();
            if (!row.continuesLine)
                m_text.append(std::min(row.column, deepestColumn), ' ');
            m_text += row.lead;
            if (row.value)
                writeValue(*row.value, row.column + countCodePoints(row.lead));
            if (!m_rows.empty() && m_rows.back().continuesLine)
                continue;
            m_text.erase(m_text.find_last_not_of(' ') + 1);
            m_text += '\n';
        }
    }

private:
    struct Row {
        std::size_t column = 0;
        std::string lead;
        std::optional<NodeId> value;
        bool continuesLine = false;
    };

    std::size_t mostIndentation() const {
        std::size_t rows = 0;
        for (NodeId id = 0; id < m_structure.nodes.size(); ++id) {
            if (m_structure[id].kind == Kind::Typed || m_isOpenTerm[id])
                rows += m_structure[id].arcs.size() + 1;
        }
        return rows * deepestColumn;
    }

    /// Finishes the current line, and adds the rows that go below it.
    void writeValue(NodeId id, std::size_t column) {
        if (m_isOpenTerm[id])
            return addParts(id, column);
        if (takesOneLine(id)) {
            writeLeaf(id);
            return;
        }
        const Structure::Node& node = m_structure[id];
        const std::string tag = node.tag > 0 ? fmt::format("[{}] ", node.tag) : "";
        m_text += tag;
        m_isWritten[id] = node.tag > 0;
        if (showsAsList(node)) {
            addItems(id, column + tag.size());
        } else {
            if (!node.label.empty() && !m_hidden.types.contains(node.label))
                m_text += quotedIfNeeded(node.label);
            const std::size_t rows = m_rows.size();
            addFeatures(node, column);
            if (node.label.empty() && tag.empty() && m_rows.size() > rows) {
                // With no type to show, the first feature takes its line.
                m_rows.back().continuesLine = true;
            }
        }
    }

    bool showsAsList(const Structure::Node& node) const {
        return node.listRole == ListRole::Cell && !isHidden(node.arcs[0]) &&
               !isHidden(node.arcs[1]);
    }

    bool isHidden(const Structure::Arc& arc) const {
        return m_hidden.features.contains(arc.feature);
    }

    void addFeatures(const Structure::Node& node, std::size_t column) {
        std::size_t width = 0;
        for (const Structure::Arc& arc : node.arcs)
            width = std::max(width, isHidden(arc) ? 0 : countCodePoints(upperCased(arc.feature)));
        std::vector<Structure::Arc> arcs = node.arcs;
        std::ranges::stable_sort(arcs, {}, [this](const Structure::Arc& arc) {
            return std::ranges::find(m_hidden.featureOrder, arc.feature);
        });
        for (auto arc = arcs.rbegin(); arc != arcs.rend(); ++arc) {
            if (isHidden(*arc))
                continue;
            std::string lead = upperCased(arc->feature);
            lead.append(width + 1 - countCodePoints(lead), ' ');
            m_rows.push_back({column, std::move(lead), arc->target});
        }
    }

    void addItems(NodeId id, std::size_t column) {
        std::vector<Row> rows;
        do {
            rows.push_back({column, ", ", m_structure[id].arcs[0].target});
            id = m_structure[id].arcs[1].target;
        } while (m_structure[id].tag == 0 && showsAsList(m_structure[id]));
        if (m_structure[id].tag > 0 || m_structure[id].listRole != ListRole::Empty)
            rows.push_back({column, "| ", id});

        if (std::ranges::all_of(rows, [&](const Row& row) { return takesOneLine(*row.value); })) {
            for (const Row& row : rows) {
                m_text += row.lead == "| " ? " " : "";
                m_text += &row == rows.data() ? "<" : row.lead;
                writeLeaf(*row.value);
            }
            m_text += '>';
            return;
        }
        // The first item goes below the bracket, as it may open a list itself.
        m_text += '<';
        rows.front().lead = "  ";
        rows.push_back({column, ">"});
        m_rows.insert(m_rows.end(), rows.rbegin(), rows.rend());
    }

    /// The parts of an open term go one below another if any is a matrix.
    void addParts(NodeId id, std::size_t column) {
        const Structure::Node& term = m_structure[id];
        const bool isBroken = holdsMatrix(id);
        const bool isTree = term.label == treeName;
        const std::string name = term.isTermList() || isTree ? "" : quotedIfNeeded(term.label);
        m_text += name;
        column += countCodePoints(name);

        std::vector<Row> rows;
        const auto add = [&](const std::string& sign, std::optional<NodeId> part) {
            rows.push_back(
                {column, sign + (isBroken && part ? " " : ""), part, !isBroken || rows.empty()});
        };
        if (term.isTermList()) {
            for (; m_structure[id].isTermList() && m_structure[id].tag == 0;
                 id = m_structure[id].arcs[1].target)
                add(rows.empty() ? "[" : ",", m_structure[id].arcs[0].target);
            if (!m_structure[id].isEmptyTermList())
                add("|", id);
        } else {
            if (isTree)
                rows.push_back({column, "", term.arcs[0].target, true});
            for (const Structure::Arc& arc : std::span(term.arcs).subspan(rows.size()))
                add(rows.size() == (isTree ? 1 : 0) ? "(" : ",", arc.target);
        }
        add(term.isTermList() ? "]" : ")", std::nullopt);
        m_rows.insert(m_rows.end(), rows.rbegin(), rows.rend());
    }

    bool holdsMatrix(NodeId term) const {
        std::unordered_set<NodeId> seen;
        for (std::vector<NodeId> waiting{term}; !waiting.empty();) {
            const NodeId id = waiting.back();
            waiting.pop_back();
            if (!takesOneLine(id))
                return true;
            if (m_isOpenTerm[id] && seen.insert(id).second) {
                for (const Structure::Arc& arc : m_structure[id].arcs)
                    waiting.push_back(arc.target);
            }
        }
        return false;
    }

    bool takesOneLine(NodeId id) const {
        const Structure::Node& node = m_structure[id];
        return node.kind != Kind::Typed || node.arcs.empty() || m_isWritten[id];
    }

    void writeLeaf(NodeId id) {
        if (!m_guard.allows(m_text.size()))
            return;
        const Structure::Node& node = m_structure[id];
        if (node.kind != Kind::Typed) {
            m_text += (node.kind == Kind::Wrapped ? node.label + ' ' : "") +
                      termText(m_structure, id, {}, m_bounds);
            return;
        }
        if (node.tag > 0)
            m_text += fmt::format("[{}]{}", node.tag, m_isWritten[id] ? "" : " ");
        if (!m_isWritten[id] && !m_hidden.types.contains(node.label))
            m_text += leafName(node);
        m_isWritten[id] = node.tag > 0;
    }

    static std::string leafName(const Structure::Node& node) {
        if (node.listRole == ListRole::Empty)
            return "<>";
        if (node.label.empty())
            return "{}";
        return node.isVerbatim ? node.label : quotedIfNeeded(node.label);
    }

    const Structure& m_structure;
    const Hidden& m_hidden;
    TextBounds m_bounds;
    std::string& m_text;
    std::vector<bool> m_isWritten;
    std::vector<bool> m_isOpenTerm;
    TextGuard m_guard;
    std::vector<Row> m_rows;
};

} // namespace

std::string indented(const Structure& structure, const Hidden& hidden, const TextBounds& bounds) {
    std::string text = structure.roots.empty() ? "true\n" : "";
    MatrixWriter writer(structure, hidden, bounds, text);
    for (const Structure::Root& root : structure.roots)
        writer.write(root.name.empty() ? "" : root.name + " = ", root.node);
    for (const std::string& line : residueLines(structure, bounds))
        text += fmt::format("where {}\n", line);
    return text;
}

std::string indented(const Tree& tree) {
    constexpr std::size_t deepestIndent = 600; // Bytes. Beyond it the text would grow as a square.
    struct Row {
        std::size_t node = 0;
        std::string lead;  ///< What stands before it on its own line.
        std::string below; ///< What stands before its daughters' branches.
    };
    std::string text;
    std::vector<Row> rows(tree.nodes.empty() ? 0 : 1);
    while (!rows.empty()) {
        const Row row = std::move(rows.back());
        rows.pop_back();
        const Tree::Node& node = tree.nodes[row.node];
        text += row.lead + node.label;
        text += node.label.empty() ? "" : "  ";
        if (node.kind == Tree::Kind::Phrase)
            text += node.label.empty() ? node.name : fmt::format("({})", node.name);
        else
            text += node.kind == Tree::Kind::Word ? fmt::format("\"{}\"", node.name) : "(empty)";
        text += '\n';
        for (std::size_t index = node.daughters.size(); index-- > 0;) {
            const bool isLast = index + 1 == node.daughters.size();
            const char* const indent = isLast ? "   " : "│  ";
            rows.push_back({node.daughters[index], row.below + (isLast ? "└─ " : "├─ "),
                            row.below + (row.below.size() < deepestIndent ? indent : "")});
        }
    }
    return text;
}

} // namespace gramwright
