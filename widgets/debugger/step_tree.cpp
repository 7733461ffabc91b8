#include "widgets/debugger/step_tree.h"

#include <utility>

namespace gramwright {
namespace {

bool enters(Port port) {
    return port == Port::Call || port == Port::Redo;
}

} // namespace

void StepTree::append(std::span<const PortMark> marks) {
    for (const PortMark mark : marks) {
        const PortNumber port = size();
        const auto isWithin = [this](std::uint32_t depth) {
            return !m_entered.empty() && m_marks[m_entered.back()].depth >= depth;
        };
        // An exception leaves steps without passing a port.
        for (; isWithin(mark.depth + (enters(mark.port) ? 0 : 1)); m_entered.pop_back())
            m_last[m_entered.back()] = port - 1;

        m_marks.push_back(mark);
        if (enters(mark.port)) {
            m_last.push_back(unfinished);
            m_entered.push_back(port);
        } else if (isWithin(mark.depth)) {
            m_last.push_back(closesRow);
            m_last[m_entered.back()] = port;
            m_entered.pop_back();
        } else {
            m_last.push_back(port);
        }
    }
}

void StepTree::truncate(PortNumber size) {
    const std::vector<PortMark> marks = std::exchange(m_marks, {});
    m_last.clear();
    m_entered.clear();
    m_choices.erase(m_choices.lower_bound(size), m_choices.end());
    append(std::span(marks).first(std::min<std::size_t>(size, marks.size())));
}

void StepTree::reveal(PortNumber port) {
    std::erase_if(m_choices, [this, port](const auto& choice) {
        return !choice.second && choice.first < port && port < m_last[choice.first];
    });
}

StepRows StepTree::rowsAt(PortNumber position) const {
    StepRows shown{.position = position};
    for (PortNumber port = 0; port < size();) {
        if (m_last[port] == closesRow) {
            ++port;
            continue;
        }
        StepRows::Row row{.first = port,
                          .last = lastOf(port),
                          .depth = m_marks[port].depth,
                          .entry = m_marks[port].port};
        if (const PortMark end = m_marks[row.last]; end.depth == row.depth && !enters(end.port))
            row.outcome = end.port;
        row.hasInside = row.last > port + (row.outcome ? 1 : 0);

        const bool holdsPosition = port <= position && position <= row.last;
        const auto choice = m_choices.find(port);
        row.isOpen = row.hasInside && (choice == m_choices.end() ? holdsPosition && port < position
                                                                 : choice->second);
        if (holdsPosition)
            shown.current = shown.rows.size();
        shown.rows.push_back(row);
        port = row.isOpen ? port + 1 : row.last + 1;
    }
    return shown;
}

} // namespace gramwright
