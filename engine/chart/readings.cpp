#include "engine/chart/readings.h"

namespace gramwright {

Readings::Readings(Machine& machine, const Chart& chart, std::span<const Rule> rules,
                   const Procedure* root)
    : m_chart(chart), m_forest(chart, rules), m_memory(machine.watchdog()), m_firstOf{0} {
    const std::vector<EdgeId> spanning = chart.liveEdges(0, chart.wordCount());
    if (root == nullptr) {
        m_edges = spanning;
        return;
    }
    for (const EdgeId edge : spanning) {
        const Store::Trial trial(machine.store());
        const Cell category = machine.store().heap().thaw(chart[edge].category);
        for (Query query(machine, *root, {category}); query.next();) {
            m_edges.push_back(edge);
            m_rooted.push_back(machine.freezer().frozen(category));
            m_memory.charge(2 * sizeof(Frozen) + m_rooted.back().size() * sizeof(Cell));
        }
    }
}

std::optional<Readings::Reading> Readings::reading(std::uint64_t number) {
    while (m_firstOf.back() <= number && m_firstOf.size() <= m_edges.size()) {
        const std::uint64_t trees = m_forest.count(m_edges[m_firstOf.size() - 1]);
        m_firstOf.push_back(m_firstOf.back() + std::min(trees, Forest::tooMany - m_firstOf.back()));
    }
    if (m_firstOf.back() <= number)
        return std::nullopt;
    const auto index =
        static_cast<std::size_t>(std::ranges::upper_bound(m_firstOf, number) - m_firstOf.begin()) -
        1;
    return Reading{category(index), m_forest.unpack(m_edges[index], number - m_firstOf[index])};
}

} // namespace gramwright
