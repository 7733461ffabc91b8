#include "engine/chart/replay.h"

#include "engine/machine/comparison.h"

namespace gramwright {

Replay::Replay(Machine& machine, const ParserCode& code)
    : m_machine(machine),
      m_store(machine.store()),
      m_code(code),
      m_trial(m_store),
      m_giveDaughter(machine.program(), code.daughter,
                     [this](Machine&) { return giveDaughter(); }) {}

Replay::~Replay() {
    while (!m_queries.empty()) // Queries end in the reverse of the order in which they began.
        m_queries.pop_back();
}

bool Replay::solve(const Procedure& procedure, std::span<const Cell> arguments,
                   const std::function<bool()>& accepts) {
    for (Query& query = m_queries.emplace_back(m_machine, procedure, arguments); query.next();) {
        if (accepts())
            return true;
    }
    m_queries.pop_back();
    return false;
}

std::size_t Replay::daughtersTaken() const {
    return m_taken == 0 ? 0 : static_cast<std::size_t>(m_store.heap()[m_taken].integer());
}

bool Replay::giveDaughter() {
    const std::size_t next = daughtersTaken();
    if (next == m_daughters.size()) {
        m_wantedMore = true;
        return false;
    }
    m_store.heap().set(m_taken, Cell::integer(static_cast<std::int64_t>(next) + 1));
    return m_machine.unifyArgument(0, m_daughters[next]);
}

std::optional<Cell> Replay::apply(std::uint32_t rule, std::span<const Cell> daughters,
                                  const std::function<bool(Cell)>& accepts) {
    m_daughters = daughters;
    m_taken = m_store.heap().push(Cell::integer(0));
    m_wantedMore = false;
    const Cell mother = m_store.newNode();
    const bool holds = solve(m_machine.program().procedure(m_code.rules[rule]), {&mother, 1}, [&] {
        return daughtersTaken() == daughters.size() && accepts(mother);
    });
    return holds ? std::optional(mother) : std::nullopt;
}

std::vector<Cell> Replay::categoriesIn(const Chart& chart, const Unpacked& tree,
                                       std::span<const Cell> top, std::optional<std::size_t> only) {
    std::vector<bool> isNeeded(tree.nodes.size(), !only);
    for (std::size_t node = only.value_or(0); node != 0; node = tree.nodes[node].mother)
        isNeeded[tree.nodes[node].mother] = true;

    std::vector<Cell> categories(tree.nodes.size());
    categories[0] = m_store.heap().thaw(top);
    for (std::size_t index = 0; index < categories.size(); ++index) {
        const Unpacked::Node& node = tree.nodes[index];
        if (!isNeeded[index] || node.derivation->kind != Tree::Kind::Phrase)
            continue;
        std::vector<Cell> daughters;
        daughters.reserve(node.daughters.size());
        for (const std::size_t each : node.daughters)
            daughters.push_back(categories[each] =
                                    m_store.heap().thaw(chart[tree.nodes[each].edge].category));
        const std::optional<Cell> mother =
            apply(node.derivation->source, daughters, [&](Cell found) {
                const Store::Trial trial(m_store);
                const Cell made = m_store.heap().thaw(m_machine.freezer().freeze(found));
                const Cell stored = m_store.heap().thaw(chart[node.edge].category);
                return subsumes(m_store, made, stored) && subsumes(m_store, stored, made);
            });
        if (!mother)
            return {};
        m_store.unify(*mother, categories[index]); // It subsumes that, so this wakes nothing new.
        m_store.dropPending();
    }
    return categories;
}

} // namespace gramwright
