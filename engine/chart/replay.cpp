// The chart keeps no more of a rule's work than its mother. So the rules on the way from the root
// to the node are applied again, and each mother is unified with the daughter above her.

#include "engine/chart/replay.h"

#include "engine/machine/subsume.h"

#include <deque>

namespace gramwright {

namespace {

class Replay {
public:
    Replay(Machine& machine, const ParserCode& code, const Chart& chart)
        : m_machine(machine),
          m_store(machine.store()),
          m_code(code),
          m_chart(chart),
          m_trial(m_store) {
        machine.program().edit(code.daughter).native = [this](Machine&) { return giveDaughter(); };
    }
    ~Replay() {
        while (!m_queries.empty())
            m_queries.pop_back();
    }
    Replay(const Replay&) = delete;
    Replay& operator=(const Replay&) = delete;

    /// Applies a node's rule so that it gives the category, and returns one of its daughters.
    std::optional<Cell> descend(const Unpacked::Node& node, Cell category, std::size_t daughter) {
        m_daughters.clear();
        for (const EdgeId edge : node.derivation->daughters)
            m_daughters.push_back(m_store.heap().thaw(m_chart[edge].category));
        m_given = m_store.heap().push(Cell::integer(0));
        const Cell mother = m_store.newNode();
        const Procedure& rule =
            m_machine.program().procedure(m_code.rules[node.derivation->source]);
        for (Query& query = m_queries.emplace_back(m_machine, rule, std::span(&mother, 1));
             query.next();) {
            if (given() != m_daughters.size() || !isCategoryOf(node.edge, mother))
                continue;
            m_store.unify(mother, category); // It subsumes the category, so this wakes nothing new.
            m_store.dropPending();
            return m_daughters[daughter];
        }
        return std::nullopt;
    }

private:
    std::size_t given() const {
        return static_cast<std::size_t>(m_store.heap()[m_given].integer());
    }

    bool giveDaughter() {
        const std::size_t next = given();
        m_store.heap().set(m_given, Cell::integer(static_cast<std::int64_t>(next) + 1));
        return next < m_daughters.size() && m_machine.unifyArgument(0, m_daughters[next]);
    }

    bool isCategoryOf(EdgeId edge, Cell mother) {
        const Store::Trial trial(m_store);
        const Cell made = m_store.heap().thaw(m_machine.freezer().freeze(mother));
        const Cell stored = m_store.heap().thaw(m_chart[edge].category);
        return subsumes(m_store, made, stored) && subsumes(m_store, stored, made);
    }

    Machine& m_machine;
    Store& m_store;
    const ParserCode& m_code;
    const Chart& m_chart;
    Store::Trial m_trial;
    std::deque<Query> m_queries;
    std::vector<Cell> m_daughters;
    Address m_given = 0; ///< A heap cell, so that backtracking counts down.
};

} // namespace

std::optional<Frozen> categoryInTree(Machine& machine, const ParserCode& code, const Chart& chart,
                                     const Unpacked& tree, std::span<const Cell> top,
                                     std::size_t node) {
    std::vector<std::size_t> path;
    for (; node != 0; node = tree.nodes[node].mother)
        path.push_back(node);

    Replay replay(machine, code, chart);
    std::optional<Cell> category = machine.store().heap().thaw(top);
    for (; category && !path.empty(); path.pop_back()) {
        const Unpacked::Node& mother = tree.nodes[tree.nodes[path.back()].mother];
        const auto daughter =
            std::ranges::find(mother.daughters, path.back()) - mother.daughters.begin();
        category = replay.descend(mother, *category, static_cast<std::size_t>(daughter));
    }
    if (!category)
        return std::nullopt;
    return machine.freezer().frozen(*category);
}

} // namespace gramwright
