#include "widgets/debugger/step_tree.h"

#include <utility>

namespace gramwright {
namespace {

bool enters(Port port) {
    return port == Port::Call || port == Port::Redo;
}

} // namespace

void StepTree::append(std::span<const PortMark> marks) {
    for (const PortMark mark : marks)
        add(mark);
}

void StepTree::add(PortMark mark) {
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
        m_last.push_back(m_entered.back());
        m_last[m_entered.back()] = port;
        m_entered.pop_back();
    } else {
        m_last.push_back(port);
    }
}

void StepTree::truncate(PortNumber size) {
    std::deque<PortMark> marks = std::exchange(m_marks, {});
    marks.resize(std::min<std::size_t>(size, marks.size()));
    m_last.clear();
    m_entered.clear();
    m_choices.erase(m_choices.lower_bound(size), m_choices.end());
    for (const PortMark mark : marks)
        add(mark);
}

void StepTree::reveal(PortNumber port) {
    std::erase_if(m_choices, [this, port](const auto& choice) {
        return !choice.second && choice.first < port && port < m_last[choice.first];
    });
}

PortNumber StepTree::firstInReachOf(PortNumber position) const {
    PortNumber port = std::min(position, size());
    for (std::size_t rows = 0; rows < reach && port > 0; ++rows)
        port = std::min(port - 1, m_last[port - 1]);
    return port;
}

StepRows StepTree::rowsAt(PortNumber position) const {
    StepRows shown{.position = position};
    const PortNumber start = firstInReachOf(position);
    std::size_t rowsAfter = 0;
    // The row that the position closes is listed, however far back it began.
    for (PortNumber port = position < size() ? std::min(start, m_last[position]) : start;
         port < size() && rowsAfter < reach;) {
        if (closesRow(port)) {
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
        rowsAfter += port > position ? 1 : 0;
        port = row.isOpen ? std::max(port + 1, start) : row.last + 1;
    }
    return shown;
}

} // namespace gramwright
