#pragma once

#include "engine/chart/forest.h"
#include "engine/machine/machine.h"

namespace gramwright {

/// The readings in a finished chart: each tree of an edge over all the words, once for each way in
/// which that edge satisfies the root description.
class Readings {
public:
    struct Reading {
        std::span<const Cell> category; ///< With the root description added.
        Unpacked tree;
    };

    /// The root is a procedure of one argument, or null for none.
    Readings(Machine& machine, const Chart& chart, std::span<const Rule> rules,
             const Procedure* root);

    /// In decimal. Throws LimitReached if there is no end to them.
    std::string count() { return m_forest.exactCount(m_edges); }
    /// Readings are numbered from 0. Those of one category come together.
    std::optional<Reading> reading(std::uint64_t number);

    Forest& forest() { return m_forest; }
    /// The edges at the top of readings, with repeats.
    const std::vector<EdgeId>& edges() const { return m_edges; }
    /// The category of one of those, with the root description added.
    std::span<const Cell> category(std::size_t index) const {
        return m_rooted.empty() ? m_chart[m_edges[index]].category : m_rooted[index];
    }

private:
    const Chart& m_chart;
    Forest m_forest;
    MemoryAccount m_memory;
    std::vector<EdgeId> m_edges;
    std::vector<Frozen> m_rooted; ///< In step with m_edges; empty if there is no root.
    TreeNumbering m_numbering;
};

} // namespace gramwright
