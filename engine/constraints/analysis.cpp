// Each property is a least fixed point over the clauses. A clause is looked at again whenever a
// predicate that it calls has changed.

#include "engine/constraints/dependency.h"
#include "engine/constraints/predicates.h"
#include "engine/machine/open_values.h"

#include <cmath>
#include <map>
#include <unordered_set>

namespace gramwright::constraints {

namespace {

/// What one clause adds to the components of its predicate.
class HeadWalk {
public:
    HeadWalk(const Store& store, const Predicates& table, const LiveClause& clause)
        : m_store(store) {
        findRepeats(clause.head);
        for (const Literal& literal : literalsOf(store, table, clause.body)) {
            for (const Literal::Touch& touch : literal.touches)
                m_bodyTouches.emplace(touch.root, touch);
        }
    }

    /// Returns whether the component grew.
    bool addTo(Component& component, Cell argument) const {
        bool grew = false;
        const auto add = [&](LabelPath path, const LabelPath& rest, Reach reach) {
            const bool fits = std::ranges::all_of(rest.labels(),
                                                  [&](Symbol label) { return path.extend(label); });
            grew = component.add(path, fits ? reach : Reach::Whole) || grew;
        };
        for (std::vector<std::pair<Cell, LabelPath>> waiting{{argument, {}}}; !waiting.empty();) {
            const Value value = m_store.deref(waiting.back().first);
            const LabelPath path = waiting.back().second;
            waiting.pop_back();
            if (!value.cell.isRoot() || m_repeated.contains(value.at)) {
                add(path, {}, Reach::Whole);
                continue;
            }
            for (auto [touch, end] = m_bodyTouches.equal_range(value.at); touch != end; ++touch)
                add(path, touch->second.path, touch->second.reach);
            if (!value.cell.is(Tag::Record))
                continue;
            add(path, {}, Reach::Record);
            for (const Attribute& attribute : attributesOf(m_store.heap(), value)) {
                if (LabelPath longer = path; longer.extend(attribute.name))
                    waiting.emplace_back(attribute.value, longer);
                else
                    add(path, {}, Reach::Whole);
            }
        }
        return grew;
    }

private:
    void findRepeats(Cell head) {
        std::unordered_set<Address> seen;
        for (std::vector<Cell> waiting{head}; !waiting.empty();) {
            const Value value = m_store.deref(waiting.back());
            waiting.pop_back();
            const Store::Parts parts = m_store.partsOf(value);
            if (!value.cell.isRoot() && parts.count == 0)
                continue;
            if (!seen.insert(value.cell.isRoot() ? value.at : value.cell.address()).second) {
                if (value.cell.isRoot())
                    m_repeated.insert(value.at);
                continue;
            }
            for (Address index = 0; index < static_cast<Address>(parts.count); ++index)
                waiting.push_back(Cell::ref(parts.first + index));
        }
    }

    const Store& m_store;
    std::unordered_set<Address> m_repeated;
    std::multimap<Address, Literal::Touch> m_bodyTouches;
};

class Analysis {
public:
    Analysis(Machine& machine, const Predicates& table, std::span<Predicate* const> batch)
        : m_machine(machine), m_store(machine.store()), m_table(table) {
        for (Predicate* const predicate : batch) {
            predicate->components.resize(predicate->functor.arity);
            predicate->isMatched.resize(predicate->functor.arity);
            predicate->isRecursive = !predicate->clauses.empty();
            for (const HornClause& clause : predicate->clauses)
                add(*predicate, clause);
        }
    }

    void run() {
        untilStable(&Analysis::growComponents);
        untilStable(&Analysis::shortenProof);
        untilStable(&Analysis::findProof);
        untilStable(&Analysis::findEnd);
    }

private:
    struct Item {
        Predicate* predicate = nullptr;
        const HornClause* clause = nullptr;
    };

    void add(Predicate& predicate, const HornClause& clause) {
        for (const Functor callee : clause.calls)
            m_callers[callee].push_back(m_items.size());
        m_items.push_back({&predicate, &clause});
        predicate.unitClauses += clause.calls.empty() ? 1U : 0U;
        for (std::size_t place = 0; place < clause.keys.size(); ++place)
            predicate.isMatched[place] = predicate.isMatched[place] || clause.keys[place] != Cell();
    }

    /// The update returns whether it changed the predicate.
    void untilStable(bool (Analysis::*update)(Predicate&, const HornClause&)) {
        // Callees tend to come after their callers, so the last goes first.
        std::deque<std::size_t> waiting;
        for (std::size_t index = 0; index < m_items.size(); ++index)
            waiting.push_front(index);
        std::vector<bool> isWaiting(m_items.size(), true);
        for (; !waiting.empty(); waiting.pop_front()) {
            m_machine.watchdog().check();
            isWaiting[waiting.front()] = false;
            const Item item = m_items[waiting.front()];
            if (!(this->*update)(*item.predicate, *item.clause))
                continue;
            for (const std::size_t caller : m_callers[item.predicate->functor]) {
                if (!isWaiting[caller])
                    waiting.push_back(caller);
                isWaiting[caller] = true;
            }
        }
    }

    bool growComponents(Predicate& predicate, const HornClause& clause) {
        if (std::ranges::all_of(predicate.components, &Component::isWhole))
            return false;
        const Store::Trial trial(m_store);
        const LiveClause live = thawed(m_store, clause.term);
        const HeadWalk walk(m_store, m_table, live);
        bool grew = false;
        for (std::uint32_t place = 0; place < predicate.functor.arity; ++place)
            grew =
                walk.addTo(predicate.components[place], m_store.argument(live.head, place)) || grew;
        return grew;
    }

    bool shortenProof(Predicate& predicate, const HornClause& clause) {
        constexpr double longest = 1e15; // Sums stay exact, and finite.
        double steps = 1;
        for (const Functor callee : clause.calls)
            steps += m_table.find(callee)->shortestProof;
        if (std::isinf(steps) || std::min(steps, longest) >= predicate.shortestProof)
            return false;
        predicate.shortestProof = std::min(steps, longest);
        return true;
    }

    bool findProof(Predicate& predicate, const HornClause& clause) {
        if (predicate.isSatisfiable)
            return false;
        // The transformer keeps only clauses that have a proof.
        const Store::Trial trial(m_store);
        predicate.isSatisfiable =
            predicate.isDerived || isModular(m_store, m_table, thawed(m_store, clause.term).body);
        return predicate.isSatisfiable;
    }

    /// A predicate ends if all that its clauses call do.
    bool findEnd(Predicate& predicate, const HornClause& clause) {
        const bool recurses = std::ranges::any_of(
            clause.calls, [&](Functor callee) { return m_table.find(callee)->isRecursive; });
        if (recurses || !m_ending.insert(&clause).second ||
            ++m_endingClauses[predicate.functor] < predicate.clauses.size())
            return false;
        predicate.isRecursive = false;
        return true;
    }

    Machine& m_machine;
    Store& m_store;
    const Predicates& m_table;
    std::vector<Item> m_items;
    std::unordered_map<Functor, std::vector<std::size_t>, Functor::Hash> m_callers;
    std::unordered_set<const HornClause*> m_ending;
    std::unordered_map<Functor, std::size_t, Functor::Hash> m_endingClauses;
};

} // namespace

void analyse(Machine& machine, const Predicates& table, std::span<Predicate* const> batch) {
    Analysis(machine, table, batch).run();
}

} // namespace gramwright::constraints
