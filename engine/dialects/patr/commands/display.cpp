#include "engine/dialects/patr/commands/display.h"

#include "engine/print/term_text.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>

namespace gramwright::patr {

Display::Display(Structure structure, const Hidden& hidden)
    : m_structure(std::move(structure)), m_hidden(hidden), m_isWritten(m_structure.nodes.size()) {}

std::string Display::root(std::size_t index, std::string_view lead) {
    struct Row {
        std::size_t column = 0;
        std::string lead;
        Structure::NodeId value = 0;
    };
    std::string text;
    bool isInLine = false;
    for (std::vector<Row> rows{{0, std::string(lead), m_structure.roots[index].node}};
         !rows.empty();) {
        Row row = std::move(rows.back());
        rows.pop_back();
        const Structure::Node& node = m_structure[row.value];
        if (node.kind != Structure::Kind::Typed)
            row.lead += fmt::format("|{}|", termText(m_structure, row.value));
        else if (node.tag > 0)
            row.lead += fmt::format("({}) ", node.tag);
        text += isInLine ? row.lead : margin(row.column) + row.lead;

        const std::size_t below = rows.size();
        const std::size_t column = row.column + countCodePoints(row.lead);
        if (node.kind == Structure::Kind::Typed && !m_isWritten[row.value]) {
            for (auto arc = node.arcs.rbegin(); arc != node.arcs.rend(); ++arc) {
                if (!m_hidden.features.contains(arc->feature))
                    rows.push_back({column, arc->feature + " : ", arc->target});
            }
        }
        m_isWritten[row.value] = true;
        isInLine = rows.size() > below;
        if (!isInLine) {
            text.erase(text.find_last_not_of(' ') + 1);
            text += '\n';
        }
    }
    return text;
}

std::string margin(std::size_t columns) {
    constexpr std::size_t widest = 400;
    std::string spaces(std::min(columns, widest), ' ');
    return spaces;
}

} // namespace gramwright::patr
