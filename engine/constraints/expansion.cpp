// This is A* search. For a modular constraint the estimate is exact, so the first of 2^30 instances
// takes 30 steps, where a search by breadth would never get there.

#include "engine/constraints/expansion.h"

#include "engine/constraints/selection.h"

#include <cmath>

namespace gramwright::constraints {

namespace {

std::size_t bytesToQueue(const Frozen& clause) {
    return clause.size() * sizeof(Cell) + 96;
}

std::unordered_set<Address> rootsIn(const Store& store, Cell value) {
    std::unordered_set<Address> roots;
    std::unordered_set<Address> seen;
    for (std::vector<Cell> waiting{value}; !waiting.empty();) {
        const Value next = store.deref(waiting.back());
        waiting.pop_back();
        if (next.cell.isRoot())
            roots.insert(next.at);
        if (const Store::Parts parts = store.partsOf(next); seen.insert(parts.first).second) {
            for (Address index = 0; index < static_cast<Address>(parts.count); ++index)
                waiting.push_back(Cell::ref(parts.first + index));
        }
    }
    return roots;
}

} // namespace

void Expansion::add(const LiveClause& constrained) {
    push(constrained, 0, false);
}

void Expansion::push(const LiveClause& clause, double stepsTaken, bool mayRecur) {
    double steps = stepsTaken;
    for (const Cell literal : clause.body)
        steps += m_transformer.predicates().of(m_machine.store(), literal).shortestProof;
    if (std::isinf(steps))
        return;
    State state{frozen(m_machine, clause), stepsTaken};
    if (mayRecur) {
        if (!m_seen.insert(state.clause).second)
            return;
        m_memory.charge(bytesToQueue(state.clause));
    }
    m_memory.charge(bytesToQueue(state.clause));
    m_agenda.emplace_hint(m_agenda.lower_bound(steps), steps, std::move(state));
}

/// A group that holds and cannot touch the head has endless proofs, perhaps, but adds no instance.
std::vector<Literal> Expansion::literalsThatShow(const LiveClause& clause) {
    Store& store = m_machine.store();
    const std::unordered_set<Address> visible = rootsIn(store, clause.head);
    const auto shows = [&](const Literal& literal) {
        return std::ranges::any_of(literal.touches, [&](const Literal::Touch& touch) {
            return visible.contains(touch.root);
        });
    };
    std::vector<Literal> literals;
    for (Group& group : groupsOf(literalsOf(store, m_transformer.predicates(), clause.body))) {
        if (std::ranges::any_of(group, shows) || !m_transformer.isKnownToHold(group))
            std::ranges::move(group, std::back_inserter(literals));
    }
    std::ranges::sort(literals, {}, &Literal::index);
    for (Literal& literal : literals)
        literal.age = static_cast<std::uint32_t>(clause.body.size() - literal.index);
    return literals;
}

void Expansion::advance(const Handler& handler) {
    m_machine.watchdog().check();
    const State state = std::move(m_agenda.extract(m_agenda.begin()).mapped());
    m_memory.release(bytesToQueue(state.clause));
    Store& store = m_machine.store();
    const Store::Trial trial(store);
    const LiveClause clause = thawed(store, state.clause);
    const std::vector<Literal> literals = literalsThatShow(clause);
    if (literals.empty())
        return handler(clause.head);

    const Literal& chosen = literals[chooseLiteral(store, literals, Strategy::OldestPromising)];
    const std::vector<HornClause>& candidates = chosen.predicate->clauses;
    for (auto candidate = candidates.rbegin(); candidate != candidates.rend(); ++candidate) {
        const Store::Trial attempt(store);
        const std::optional<std::vector<Cell>> body = candidate->resolve(store, chosen.term);
        if (!body || !areFinite(store, {&chosen.term, 1}))
            continue;
        LiveClause resolvent{clause.head, {}};
        for (const Literal& literal : literals) {
            if (&literal != &chosen)
                resolvent.body.push_back(literal.term);
        }
        resolvent.body.insert(resolvent.body.end(), body->begin(), body->end());
        push(resolvent, state.stepsTaken + 1, chosen.predicate->isRecursive);
    }
}

} // namespace gramwright::constraints
