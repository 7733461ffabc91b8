#include "engine/chart/readings.h"

namespace gramwright {

Readings::Readings(Machine& machine, const Chart& chart, std::span<const Rule> rules,
                   const Procedure* root)
    : m_chart(chart), m_forest(chart, rules), m_memory(machine.watchdog()) {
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
    const std::optional<TreeNumbering::Place> place = m_numbering.find(m_forest, m_edges, number);
    if (!place)
        return std::nullopt;
    return Reading{category(place->edge), m_forest.unpack(m_edges[place->edge], place->tree)};
}

} // namespace gramwright
