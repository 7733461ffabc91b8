#include "engine/explain/follower.h"

namespace gramwright {

Follower::Follower(Machine& machine)
    : m_machine(machine),
      m_heap(machine.store().heap()),
      m_current(m_heap.push(Cell::integer(0))),
      m_protected(m_heap.push(Cell::integer(0))) {
    m_heap.watch();
    machine.setTracer(this);
}

Follower::Step Follower::step(Address address) const {
    if (address == 0)
        return {};
    return {static_cast<SiteId>(m_heap[address].integer()), m_heap[address + 1],
            static_cast<Address>(m_heap[address + 2].integer())};
}

bool Follower::enter(std::uint32_t site, Cell subject, Cell /*variables*/) {
    if (beforePort && !beforePort(Port::Call))
        return false;
    const Address step = m_heap.allocate(3);
    m_heap[step] = Cell::integer(site);
    m_heap[step + 1] = subject;
    m_heap[step + 2] = m_heap[m_current];
    m_heap.set(m_current, Cell::integer(step));
    return true;
}

bool Follower::leave() {
    if (beforePort && !beforePort(Port::Exit))
        return false;
    m_heap.set(m_current, m_heap[current() + 2]);
    return true;
}

void Follower::cut(std::uint32_t choiceCount) {
    m_machine.cutTo(
        std::max(choiceCount, static_cast<std::uint32_t>(m_heap[m_protected].integer())));
}

} // namespace gramwright
