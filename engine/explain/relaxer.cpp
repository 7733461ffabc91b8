#include "engine/explain/relaxer.h"

namespace gramwright {

Relaxer::Relaxer(Machine& machine, Follower& follower, ProcedureId onFailedGoal,
                 Relaxation relaxation, Judge judge)
    : m_machine(machine),
      m_follower(follower),

      m_relaxation(relaxation),
      m_judge(std::move(judge)),
      m_state(machine.store().heap().push(Cell::integer(forbidden))),
      m_relaxedStep(machine.store().heap().push(Cell::integer(0))),
      m_extensions(machine.store().heap().push(Cell::integer(0))),
      m_olderChoices(machine.store().heap().push(Cell::integer(0))),
      m_onClash(machine.store().relaxes, std::bind_front(&Relaxer::relaxClash, this)),
      m_onFailedGoal(machine.program(), onFailedGoal, [this](Machine&) {
          return m_relaxation == Relaxation::Goals && state() == allowed && relax({}, {});
      }) {}

void Relaxer::setState(std::int64_t state) {
    m_machine.store().heap().set(m_state, Cell::integer(state));
    m_machine.store().heap().set(m_olderChoices, Cell::integer(0));
}

bool Relaxer::inherit() {
    if (state() != allowed)
        return false;
    setState(inherited);
    return true;
}

bool Relaxer::mayGoOn() {
    const std::int64_t older = m_machine.store().heap()[m_olderChoices].integer();
    if (!isRelaxed() || older == 0 || ++m_relaxedSteps < mostRelaxedSteps)
        return true;
    m_machine.cutTo(static_cast<std::uint32_t>(older));
    m_relaxedSteps = 0;
    return false;
}

void Relaxer::beginAttempt() {
    m_machine.store().heap().set(m_olderChoices, Cell::integer(m_machine.choiceCount()));
    m_relaxedSteps = 0;
}

bool Relaxer::isLeaf(Cell cell) const {
    if (cell.isTyped())
        return m_machine.store().signature().arity(cell.type()) == 0 && cell.type() != wrappedType;
    return cell.is(Tag::AtomSet) || cell.is(Tag::Atom) || cell.is(Tag::Integer);
}

bool Relaxer::relax(Value first, Value second) {
    const Store& store = m_machine.store();
    const auto keyOf = [&](Value value) { return store.keyOf(value.cell).bits(); };
    const std::uint32_t number = m_judge({m_follower.step(m_follower.current()).site, keyOf(first),
                                          keyOf(second), first.at == 0 || second.at == 0},
                                         first, second);
    if (number == 0)
        return false;
    setState(number);
    beginAttempt();
    m_machine.store().heap().set(m_relaxedStep, Cell::integer(m_follower.current()));
    m_machine.store().heap().set(m_extensions, Cell::integer(0));
    m_follower.protectChoices();
    return true;
}

bool Relaxer::extendRelaxation() {
    constexpr std::int64_t most = 2;
    Heap& heap = m_machine.store().heap();
    const std::int64_t count = heap[m_extensions].integer();
    if (m_relaxation != Relaxation::Bundles || violation() == 0 || count == most ||
        heap[m_relaxedStep].integer() != m_follower.current())
        return false;
    heap.set(m_extensions, Cell::integer(count + 1));
    return true;
}

bool Relaxer::relaxClash(Value first, Value second) {
    const bool areLeaves = isLeaf(first.cell) && isLeaf(second.cell);
    const bool isAddingType = second.at == 0 && second.cell.is(Tag::Lazy);
    const bool isOfItsKind =
        areLeaves ? m_relaxation == Relaxation::Leaves || m_relaxation == Relaxation::Bundles
                  : m_relaxation == Relaxation::Categories;
    if (!isOfItsKind || m_follower.current() == 0 || (isAddingType && first.at == 0) ||
        !(state() == allowed ? relax(first, second) : extendRelaxation()))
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
