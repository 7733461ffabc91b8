#pragma once

#include "engine/chart/readings.h"

#include <deque>

namespace gramwright::ud {

/// The readings of a chart, of which those with equal trees and equal lines count once. They are
/// counted without being built.
class DistinctReadings {
public:
    DistinctReadings(Machine& machine, const Chart& chart, std::span<const Rule> rules,
                     Readings& all);

    /// As those of Readings.
    std::string count() { return m_forest->exactCount(m_topClasses); }
    std::optional<Readings::Reading> reading(std::uint64_t number);

private:
    /// A derivation in the chart, as seen from a daughter.
    struct Use {
        EdgeId mother = 0;
        const Derivation* derivation = nullptr;
    };
    struct Top {
        EdgeId edge = 0;
        std::span<const Cell> category;
    };

    void findClasses(const std::vector<bool>& isInReading);
    void addLeaves(std::span<const EdgeId> edges, Tree::Kind kind);
    void addMothersOf(EdgeId newClass);
    void findTops(Machine& machine, const Readings& all);
    bool isMember(EdgeId edge, EdgeId someClass) const;
    Unpacked inChart(Unpacked tree, EdgeId top) const;

    const Chart& m_chart;
    Watchdog& m_watchdog;
    std::vector<std::uint32_t> m_namesakes; ///< By rule: the first of its name.
    std::vector<std::vector<Use>> m_uses;   ///< By edge.
    std::vector<std::vector<EdgeId>> m_classesOf;
    std::deque<Frozen> m_leaves;
    Chart m_classes; ///< The category of each lists its members, in order.
    std::optional<Forest> m_forest;
    std::vector<EdgeId> m_topClasses; ///< Each once for every distinct line that it has.
    std::vector<Top> m_tops;          ///< In step with those.
    TreeNumbering m_numbering;
};

} // namespace gramwright::ud
