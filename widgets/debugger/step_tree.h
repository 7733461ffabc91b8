#pragma once

// The ports of a run nest like brackets: a call or a redo opens, and the others close. Each pair
// is one row of a tree. Only the rows on the way to the current port lie open, and only those near
// it are listed, so the rows are few even where the ports are millions.
// Tested in tests/widgets/step_tree_test.cpp.

#include "engine/values/step.h"

#include <deque>
#include <limits>
#include <map>
#include <span>

namespace gramwright {

/// The rows of the tree that are not folded away.
struct StepRows {
    /// One passage through a step.
    struct Row {
        PortNumber first = 0;
        PortNumber last = 0; ///< The port that leaves it, or else the last one inside.
        std::uint32_t depth = 0;
        Port entry = Port::Call;
        std::optional<Port> outcome; ///< Empty if the run has not left it.
        bool hasInside = false;
        bool isOpen = false;
    };

    std::vector<Row> rows;
    PortNumber position = 0;
    std::optional<std::size_t> current; ///< The innermost row that holds the position.
};

class StepTree {
public:
    /// How many rows are listed before the position, and after it, besides those that were opened.
    static constexpr std::size_t reach = 2000;

    /// The number of ports.
    PortNumber size() const { return static_cast<PortNumber>(m_marks.size()); }
    void append(std::span<const PortMark> marks);
    /// Forgets the ports from one on, and how the rows among them were folded.
    void truncate(PortNumber size);

    /// Opens or folds the row that starts at a port, wherever the position is.
    void setOpen(PortNumber first, bool open) { m_choices[first] = open; }
    /// Takes back the folds that hide a port.
    void reveal(PortNumber port);
    StepRows rowsAt(PortNumber position) const;

private:
    static constexpr PortNumber unfinished = std::numeric_limits<PortNumber>::max();

    PortNumber lastOf(PortNumber first) const { return std::min(m_last[first], size() - 1); }
    bool closesRow(PortNumber port) const { return m_last[port] < port; }
    void add(PortMark mark);
    PortNumber firstInReachOf(PortNumber position) const;

    // These grow without being copied, which would take long enough to be felt.
    std::deque<PortMark> m_marks;
    /// By port: Row::last, or `unfinished`. For a port that closes a row, Row::first.
    std::deque<PortNumber> m_last;
    std::vector<PortNumber> m_entered;
    std::map<PortNumber, bool> m_choices;
};

} // namespace gramwright
