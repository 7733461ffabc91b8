// Backtracking frees most cells, so only a long deterministic run needs a collector, and only for
// the cells made since its last choice (Appleby, Carlsson, Haridi and Sahlin 1988). An older cell
// can point to those only if it has changed since, and then it is on the trail.
//
// Live cells are marked in a bitmap and slid down. That keeps their order, which is the order of
// variables, and a cell's new address is a count of the bits before it.
//
// The machine keeps no map of the slots that are in use. A stale slot points to some cell, or
// nowhere, and at worst keeps a little garbage.

#include "engine/machine/collector.h"

#include <bit>
#include <unordered_set>

namespace gramwright {

namespace {

constexpr std::size_t wordBits = 64;

} // namespace

Collector::Collector(Store& store, Heap::Mark base, Watchdog& watchdog)
    : m_store(store),
      m_heap(store.heap()),
      m_base(base),
      m_top(m_heap.mark().top),
      m_live(placeOf(m_top) / wordBits + 1),
      m_waiting(watchdog) {}

void Collector::collect(std::span<const std::span<Cell>> rows) {
    tidyTrail();
    const std::span<const Heap::Change> changes = m_heap.trail().subspan(m_base.trailSize);
    for (const Heap::Change& change : changes)
        follow({m_heap[change.address], change.address});
    for (const std::span<Cell> row : rows) {
        for (const Cell cell : row) {
            if (!cell.isRoot())
                follow({cell});
        }
    }
    while (!m_waiting.empty()) {
        const Address address = m_waiting.pop();
        follow({m_heap[address], address});
    }

    Address next = m_base.top;
    m_destinations.reserve(m_live.size());
    for (const std::uint64_t word : m_live)
        m_destinations.push_back(std::exchange(next, next + std::popcount(word)));

    for (const Heap::Change& change : changes)
        m_heap[change.address] = moved(m_heap[change.address]);
    for (const std::span<Cell> row : rows)
        std::ranges::transform(row, row.begin(), [this](Cell cell) { return moved(cell); });
    slide();
}

/// Backtracking to the mark needs only the first change to each older cell.
void Collector::tidyTrail() {
    std::unordered_set<Address> seen;
    std::uint32_t kept = m_base.trailSize;
    for (const Heap::Change& change : m_heap.trail().subspan(kept)) {
        if (change.address < m_base.top && seen.insert(change.address).second)
            m_heap.m_trail[kept++] = change;
    }
    m_heap.m_trail.truncate(kept);
}

/// Returns whether the cell is young, and was not marked yet.
bool Collector::mark(Address address) {
    if (!isYoung(address))
        return false;
    std::uint64_t& word = m_live[placeOf(address) / wordBits];
    const std::uint64_t bit = std::uint64_t{1} << placeOf(address) % wordBits;
    return (std::exchange(word, word | bit) & bit) == 0;
}

void Collector::reach(Address first, std::uint32_t count) {
    if (!isYoung(first))
        return;
    for (Address address = first + static_cast<Address>(count); address-- > first;) {
        if (mark(address))
            m_waiting.push(address);
    }
}

void Collector::follow(Value value) {
    const Address target = value.cell.address();
    if (value.cell.isRoot()) {
        // A link is a suspension and a Ref to the next link, of which both cells are needed.
        for (Address link = target; isYoung(link); link = m_heap[link + 1].address())
            reach(link, 2);
    } else if (!value.cell.holdsAddress() || !isYoung(target)) {
        return;
    } else if (value.cell.is(Tag::Ref)) {
        return reach(target, 1);
    } else if (value.cell.is(Tag::Compound)) {
        if (!m_heap[target].is(Tag::Functor)) // The cell was a stale slot.
            return;
        mark(target);
    }
    const Store::Parts parts = m_store.partsOf(value);
    reach(parts.first, parts.count);
}

Cell Collector::moved(Cell cell) const {
    if (!cell.holdsAddress() || !isYoung(cell.address()))
        return cell;
    const std::size_t place = placeOf(cell.address());
    const std::uint64_t before = (std::uint64_t{1} << place % wordBits) - 1;
    const Address destination =
        m_destinations[place / wordBits] + std::popcount(m_live[place / wordBits] & before);
    return cell.movedBy(destination - cell.address());
}

void Collector::slide() {
    Address next = m_base.top;
    for (std::size_t index = 0; index < m_live.size(); ++index) {
        const Address first = m_base.top + static_cast<Address>(index * wordBits);
        for (std::uint64_t word = m_live[index]; word != 0; word &= word - 1)
            m_heap[next++] = moved(m_heap[first + std::countr_zero(word)]);
    }
    m_heap.m_top = next;
}

} // namespace gramwright
