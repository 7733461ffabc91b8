// An open queue is `$record(Front, Back, Holders)`: a list of goals, its last link, and a count.

#include "engine/dialects/ud/ready_queue.h"

#include "engine/dialects/ud/values.h"
#include "engine/machine/open_values.h"

namespace gramwright::ud {

bool ReadyQueue::isOpen() const {
    return m_heap[queueCell].is(Tag::Compound);
}

void ReadyQueue::open() {
    if (!isOpen())
        m_heap.set(queueCell,
                   m_store.newCompound("$record"_sym, {emptyList, emptyList, Cell::integer(0)}));
}

Address ReadyQueue::addressOf(Field field) const {
    return m_heap[queueCell].address() + field;
}

std::int64_t ReadyQueue::addHolders(std::int64_t count) {
    const std::int64_t holders = m_heap[addressOf(Holders)].integer() + count;
    m_heap.set(addressOf(Holders), Cell::integer(holders));
    return holders;
}

void ReadyQueue::push(Cell goal) {
    const Cell link = m_store.newCompound("."_sym, {goal, emptyList});
    const bool isEmpty = m_heap[addressOf(Front)] == emptyList;
    m_heap.set(isEmpty ? addressOf(Front) : m_heap[addressOf(Back)].address() + 2, link);
    m_heap.set(addressOf(Back), link);
}

std::optional<Cell> ReadyQueue::pop() {
    const Cell link = m_heap[addressOf(Front)];
    if (link == emptyList) {
        m_heap.set(queueCell, Cell::variable());
        return std::nullopt;
    }
    m_heap.set(addressOf(Front), m_store.argument(link, 1));
    return m_store.argument(link, 0);
}

} // namespace gramwright::ud
