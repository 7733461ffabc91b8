#include "engine/explain/forgiver.h"

namespace gramwright {

Forgiver::Forgiver(Machine& machine, Follower& follower, ProcedureId onFailedGoal,
                   Leniency leniency, Judge judge)
    : m_machine(machine),
      m_follower(follower),
      m_onFailedGoal(onFailedGoal),
      m_leniency(leniency),
      m_judge(std::move(judge)),
      m_state(machine.store().heap().push(Cell::integer(forbidden))) {
    machine.store().forgives = [this](Value first, Value second) {
        return forgiveClash(first, second);
    };
    machine.program().edit(onFailedGoal).native = [this](Machine&) {
        return m_leniency == Leniency::Goals && state() == allowed && pardon({}, {});
    };
}

void Forgiver::setState(std::int64_t state) {
    m_machine.store().heap().set(m_state, Cell::integer(state));
    m_flawedSteps = 0;
}

bool Forgiver::inherit() {
    if (state() != allowed)
        return false;
    setState(inherited);
    return true;
}

bool Forgiver::mayGoOn() {
    constexpr std::uint32_t most = 20'000;
    return !isFlawed() || ++m_flawedSteps < most;
}

bool Forgiver::isLeaf(Cell cell) const {
    if (cell.isTyped())
        return m_machine.store().signature().arity(cell.type()) == 0 && cell.type() != wrappedType;
    return cell.is(Tag::AtomSet) || cell.is(Tag::Atom) || cell.is(Tag::Integer);
}

bool Forgiver::pardon(Value first, Value second) {
    const Store& store = m_machine.store();
    const auto keyOf = [&](Value value) { return store.keyOf(value.cell).bits(); };
    const std::uint32_t number = m_judge({m_follower.step(m_follower.current()).site, keyOf(first),
                                          keyOf(second), first.at == 0 || second.at == 0},
                                         first, second);
    if (number == 0)
        return false;
    setState(number);
    m_follower.protectChoices();
    return true;
}

bool Forgiver::forgiveClash(Value first, Value second) {
    if (state() != allowed || m_follower.current() == 0)
        return false;
    const bool areLeaves = isLeaf(first.cell) && isLeaf(second.cell);
    const bool isAddingType = second.at == 0 && second.cell.is(Tag::Lazy);
    if (m_leniency != (areLeaves ? Leniency::Leaves : Leniency::Categories) ||
        (isAddingType && first.at == 0) || !pardon(first, second))
        return false;

    // Either leaf may be the wrong one, so neither is kept. Larger values each stay as they are.
    if (areLeaves || isAddingType) {
        Store& store = m_machine.store();
        const Cell blank = first.cell.isTyped() ? store.newNode() : store.newVariable();
        for (const Value side : {first, second}) {
            if (side.at != 0)
                store.heap().set(side.at, blank);
        }
    }
    return true;
}

} // namespace gramwright
