// The derivation rule of cu-Prolog (Tsuda 1992, section 3.3), made incremental: only the literals
// that a step added or woke are transformed, with those that they now depend on. A literal that one
// clause matches is first unfolded in place, which needs no definition and no copy.

#include "engine/constraints/solver.h"

#include "engine/constraints/clause_text.h"
#include "engine/constraints/selection.h"
#include "engine/prolog/terms.h"

#include <fmt/format.h>

namespace gramwright::constraints {

Solver::Solver(Machine& machine, const Predicates& given)
    : m_machine(machine),
      m_store(machine.store()),
      m_transformer(machine, given),
      m_anchor(m_store.heap().thawPermanently({{Cell::variable()}}).address()),
      m_woken(m_store.heap().thawPermanently({{Cell::variable()}}).address()) {
    m_store.heap()[m_woken] = Cell::atom("[]"_sym);
}

bool Solver::constrain(std::vector<Cell> added) {
    std::vector<Cell> open = std::move(added);
    takeWoken(open);
    // A new predicate of one clause is applied in a further round.
    constexpr int mostRounds = 8;
    for (int round = 1; !open.empty(); ++round) {
        if (!simplify(open))
            return false;
        for (const Group& group : groupsAround(std::exchange(open, {}))) {
            if (isModular(group)) {
                suspend(group[0].term);
                continue;
            }
            const std::optional<std::vector<Cell>> literals = m_transformer.transform(group);
            if (!literals)
                return false;
            for (const Cell literal : *literals) {
                const Predicate& predicate = m_transformer.predicates().of(m_store, literal);
                if (predicate.isDerived && predicate.clauses.size() == 1 && round < mostRounds)
                    open.push_back(literal);
                else
                    suspend(literal);
            }
        }
    }
    return true;
}

std::vector<Cell> Solver::detach() {
    std::vector<Cell> literals;
    for (const Store::Suspension& each : m_store.waiting(m_store.heap()[m_anchor].watchers())) {
        retire(each);
        literals.push_back(literalOf(each.goal));
    }
    return literals;
}

void Solver::takeWoken(std::vector<Cell>& literals) {
    if (const Cell list = m_store.heap()[m_woken]; list.is(Tag::Compound)) {
        const std::vector<Cell> woken = listPrefix(m_store, list).items;
        for (auto literal = woken.rbegin(); literal != woken.rend(); ++literal)
            literals.push_back(m_store.deref(*literal).cell);
        m_store.heap().set(m_woken, Cell::atom("[]"_sym));
    }
    if (m_store.hasPending()) {
        std::vector<Cell> goals;
        m_store.settle(goals); // Only an inequation could fail.
        for (const Cell goal : goals)
            literals.push_back(literalOf(goal));
    }
}

/// Unfolding in place cannot notice a loop. If it goes on too long it is undone, since the
/// transformer folds best what has not been unrolled.
bool Solver::simplify(std::vector<Cell>& literals) {
    Heap& heap = m_store.heap();
    const Heap::Mark mark = heap.mark();
    const Address barrier = heap.barrier();
    heap.setBarrier(mark.top);
    std::vector<Cell> simplified = literals;
    const std::optional<bool> holds = unfoldDeterminate(simplified);
    if (holds)
        literals = std::move(simplified);
    else
        heap.undo(mark);
    heap.setBarrier(barrier);
    return holds.value_or(true);
}

/// Gives nothing if it takes more steps than a walk over all the arguments would.
std::optional<bool> Solver::unfoldDeterminate(std::vector<Cell>& literals) {
    constexpr std::size_t fewSteps = 256;
    const Predicates& predicates = m_transformer.predicates();
    const std::vector<Cell> original = literals;
    std::size_t mostSteps = fewSteps;
    std::vector<Cell> unfolded;
    for (bool hasChanged = true; std::exchange(hasChanged, false);) {
        std::vector<Cell> waiting(literals.rbegin(), literals.rend());
        literals.clear();
        while (!waiting.empty()) {
            m_machine.watchdog().check();
            const Cell literal = waiting.back();
            waiting.pop_back();
            const std::vector<const HornClause*> matching =
                matchingClauses(m_store, predicates.of(m_store, literal), literal, 2);
            if (matching.empty()) {
                report(StepKind::Unfold, literal, {}, Port::Fail);
                return false;
            }
            if (matching.size() > 1) {
                literals.push_back(literal);
                continue;
            }
            if (unfolded.size() == fewSteps) {
                for (const Literal& each : literalsOf(m_store, predicates, original))
                    mostSteps += 2 * each.size;
            }
            if (unfolded.size() == mostSteps)
                return std::nullopt;
            hasChanged = true;
            report(StepKind::Unfold, literal, matching[0]->span);
            const std::optional<std::vector<Cell>> body = matching[0]->resolve(m_store, literal);
            if (!body) // It matched only by a clash that an explanation let pass once.
                return false;
            unfolded.push_back(literal);
            takeWoken(literals);
            waiting.insert(waiting.end(), body->rbegin(), body->rend());
        }
    }
    return areFinite(m_store, unfolded);
}

/// The groups that hold some literals, with the suspended ones that belong to them.
std::vector<Group> Solver::groupsAround(std::span<const Cell> literals) {
    const Predicates& predicates = m_transformer.predicates();
    std::vector<Literal> near = literalsOf(m_store, predicates, literals);
    std::vector<Store::Suspension> suspensions;
    std::unordered_set<Address> seen;
    for (std::size_t index = 0; index < near.size(); ++index) {
        for (const Literal::Touch& touch : std::vector(near[index].touches)) {
            const Address watchers = m_store.heap()[touch.root].watchers();
            if (watchers == 0 || !seen.insert(touch.root).second)
                continue;
            for (const Store::Suspension& suspension : m_store.waiting(watchers)) {
                if (!seen.insert(suspension.identity).second)
                    continue;
                near.emplace_back(m_store, predicates, literalOf(suspension.goal)).index =
                    literals.size() + suspensions.size();
                suspensions.push_back(suspension);
            }
        }
    }
    std::vector<Group> groups = groupsOf(std::move(near));
    std::erase_if(groups, [&](const Group& group) { return group[0].index >= literals.size(); });
    for (const Group& group : groups) {
        for (const Literal& literal : group) {
            if (literal.index >= literals.size())
                retire(suspensions[literal.index - literals.size()]);
        }
    }
    return groups;
}

/// The literal is known to hold, so it is dropped if nothing that it touches can change.
void Solver::suspend(Cell literal) {
    std::vector<Address> roots{m_anchor};
    for (const Literal::Touch& touch :
         Literal(m_store, m_transformer.predicates(), literal).touches)
        roots.push_back(touch.root);
    if (roots.size() == 1)
        return;
    std::ranges::sort(roots);
    roots.erase(std::ranges::unique(roots).begin(), roots.end());
    m_store.suspend(
        m_store.newGoal(wakerFor(m_store.functorOf(literal)), argumentsOf(m_store, literal)),
        roots);
    report(StepKind::Suspend, literal, {});
}

void Solver::retire(const Store::Suspension& suspension) {
    m_store.heap().set(suspension.identity, Cell::atom("true"_sym));
}

Cell Solver::literalOf(Cell goal) {
    const std::vector<Cell> parts = argumentsOf(m_store, m_store.deref(goal).cell);
    const auto waker = static_cast<ProcedureId>(m_store.deref(parts[0]).cell.integer());
    return m_store.newCompound(m_machine.program().procedure(waker).functor.name,
                               std::span(parts).subspan(1));
}

/// It bears the predicate's name, under which a residue shows its goals.
ProcedureId Solver::wakerFor(Functor functor) {
    const auto [known, isNew] = m_wakers.try_emplace(functor);
    if (isNew) {
        known->second = m_machine.program().addAnonymous(functor);
        m_machine.program().edit(known->second).native = [functor, woken = m_woken](Machine& m) {
            std::vector<Cell> arguments;
            for (std::uint32_t place = 0; place < functor.arity; ++place)
                arguments.push_back(m.argument(place));
            Store& store = m.store();
            const Cell literal = store.newCompound(functor.name, arguments);
            store.heap().set(woken, store.newList({&literal, 1}, store.heap()[woken]));
            return true;
        };
    }
    return known->second;
}

void Solver::report(StepKind kind, Cell literal, Span span, Port port) {
    if (m_machine.tracer() == nullptr)
        return;
    std::string text = fmt::format("{} {}", nameOf(kind), literalText(m_machine, literal));
    if (kind == StepKind::Unfold)
        text += port == Port::Fail ? ", which no clause matches" : ", which one clause matches";
    m_machine.tracer()->report(
        {kind, std::move(text), span.isKnown() ? span : m_machine.callSite(), literal, {}}, port);
}

} // namespace gramwright::constraints
