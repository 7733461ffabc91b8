#include "engine/constraints/derivation.h"

#include "engine/constraints/predicates.h"

#include <unordered_set>

namespace gramwright::constraints {

namespace {

/// A clause with a longer body stays a call, since unfolding those could double a body each time.
const HornClause* clauseToInline(const Predicate& predicate) {
    const bool isShort = predicate.isDerived && predicate.clauses.size() == 1 &&
                         predicate.clauses[0].calls.size() <= 1;
    return isShort ? predicate.clauses.data() : nullptr;
}

HornClause reduced(Machine& machine, const Predicates& table, HornClause clause) {
    if (std::ranges::none_of(clause.calls, [&](Functor callee) {
            return clauseToInline(*table.find(callee)) != nullptr;
        }))
        return clause;
    Store& store = machine.store();
    const Store::Trial trial(store);
    LiveClause live = thawed(store, clause.term);
    std::vector<Cell> waiting(live.body.rbegin(), live.body.rend());
    live.body.clear();
    while (!waiting.empty()) {
        const Cell literal = waiting.back();
        waiting.pop_back();
        const HornClause* const only = clauseToInline(table.of(store, literal));
        if (only == nullptr) {
            live.body.push_back(literal);
            continue;
        }
        const std::optional<std::vector<Cell>> body = only->resolve(store, literal);
        if (!body) // The callee rests on a clash that an explanation let pass, so the call stays.
            return clause;
        std::ranges::copy(*body, std::back_inserter(waiting));
    }
    return {machine, live};
}

void reduce(Machine& machine, const Predicates& table, Predicate& predicate) {
    std::vector<HornClause> clauses;
    std::unordered_set<Frozen, FrozenHash> seen;
    for (const HornClause& clause : predicate.clauses) {
        machine.watchdog().check();
        if (HornClause shorter = reduced(machine, table, clause); seen.insert(shorter.term).second)
            clauses.push_back(std::move(shorter));
    }
    predicate.clauses = std::move(clauses);
}

} // namespace

std::size_t Derivation::addPredicate(Functor functor) {
    m_numbers.emplace(functor, m_predicates.size());
    m_predicates.push_back({.functor = functor});
    return m_predicates.size() - 1;
}

void Derivation::addClause(std::size_t owner, HornClause clause) {
    Modular modular{owner, std::move(clause), {}};
    for (const Functor functor : modular.clause.calls) {
        if (const auto callee = m_numbers.find(functor); callee != m_numbers.end()) {
            modular.callees.push_back(callee->second);
            modular.unproven += isProven(callee->second) ? 0U : 1U;
            m_predicates[callee->second].callers.push_back(m_clauses.size());
        }
    }
    std::vector<std::size_t> proven(modular.unproven == 0 ? 1 : 0, owner);
    m_predicates[owner].clauses.push_back(m_clauses.size());
    m_clauses.push_back(std::move(modular));
    while (!proven.empty()) {
        Derived& predicate = m_predicates[proven.back()];
        proven.pop_back();
        if (std::exchange(predicate.isProven, true))
            continue;
        for (const std::size_t caller : predicate.callers) {
            if (--m_clauses[caller].unproven == 0)
                proven.push_back(m_clauses[caller].owner);
        }
    }
}

/// The clauses that would have a proof if every open predicate had one.
std::vector<bool> Derivation::viableClauses(std::span<const std::size_t> open) const {
    std::vector<std::size_t> unproven;
    std::ranges::transform(m_clauses, std::back_inserter(unproven), &Modular::unproven);
    std::vector<bool> isAssumed(m_predicates.size());
    for (std::vector<std::size_t> waiting(open.begin(), open.end()); !waiting.empty();) {
        const std::size_t predicate = waiting.back();
        waiting.pop_back();
        if (isProven(predicate) || isAssumed[predicate])
            continue;
        isAssumed[predicate] = true;
        for (const std::size_t caller : m_predicates[predicate].callers) {
            if (--unproven[caller] == 0)
                waiting.push_back(m_clauses[caller].owner);
        }
    }
    std::vector<bool> isViable;
    std::ranges::transform(unproven, std::back_inserter(isViable),
                           [](std::size_t count) { return count == 0; });
    return isViable;
}

std::vector<bool> Derivation::needed(std::span<const std::size_t> open, bool onlyForProof) const {
    const std::vector<bool> isViable = viableClauses(open);
    std::vector<bool> isNeeded(m_predicates.size());
    for (std::vector<std::size_t> waiting{0}; !waiting.empty();) {
        const std::size_t predicate = waiting.back();
        waiting.pop_back();
        if (isNeeded[predicate] || (onlyForProof ? isProven(predicate) : isTrue(predicate)))
            continue;
        isNeeded[predicate] = true;
        for (const std::size_t clause : m_predicates[predicate].clauses) {
            if (isViable[clause])
                std::ranges::copy(m_clauses[clause].callees, std::back_inserter(waiting));
        }
    }
    return isNeeded;
}

std::vector<bool> Derivation::finish(Machine& machine, Predicates& table,
                                     std::span<const std::size_t> open) {
    const std::vector<bool> isViable = viableClauses(open);
    std::vector<bool> isComplete(m_predicates.size(), true);
    for (std::vector<std::size_t> waiting(open.begin(), open.end()); !waiting.empty();) {
        const std::size_t predicate = waiting.back();
        waiting.pop_back();
        if (!isComplete[predicate] || isTrue(predicate))
            continue;
        isComplete[predicate] = false;
        for (const std::size_t caller : m_predicates[predicate].callers) {
            if (isViable[caller])
                waiting.push_back(m_clauses[caller].owner);
        }
    }

    std::vector<Predicate*> batch;
    for (std::size_t number = 0; number < m_predicates.size(); ++number) {
        if (!isComplete[number])
            continue;
        Predicate& predicate = *batch.emplace_back(&table.edit(m_predicates[number].functor));
        predicate.isDerived = true;
        if (isTrue(number)) {
            const Store::Trial trial(machine.store());
            predicate.clauses.emplace_back(machine,
                                           LiveClause{Cell::atom(predicate.functor.name), {}});
            continue;
        }
        for (const std::size_t clause : m_predicates[number].clauses) {
            if (isViable[clause])
                predicate.clauses.push_back(std::move(m_clauses[clause].clause));
        }
    }
    for (auto predicate = batch.rbegin(); predicate != batch.rend(); ++predicate)
        reduce(machine, table, **predicate);
    analyse(machine, table, batch);
    return isComplete;
}

} // namespace gramwright::constraints
