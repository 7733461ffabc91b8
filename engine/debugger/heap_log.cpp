#include "engine/debugger/heap_log.h"

namespace gramwright {

namespace {

/// New cells are zero, so that the shadow and the copy agree on them.
void extend(Heap& heap, Address bottom, Address top) {
    const Address oldBottom = heap.bottom();
    const Address oldTop = heap.mark().top;
    if (bottom >= oldBottom && top <= oldTop)
        return;
    heap.setExtent(std::min(bottom, oldBottom), std::max(top, oldTop));
    for (Address address = bottom; address < oldBottom; ++address)
        heap[address] = Cell();
    for (Address address = oldTop; address < top; ++address)
        heap[address] = Cell();
}

} // namespace

HeapLog::HeapLog(Heap& heap, Watchdog& watchdog)
    : m_heap(heap),
      m_shadow(watchdog),
      m_shadowTrail(watchdog),
      m_addresses(watchdog),
      m_flips(watchdog) {
    heap.watch();
}

inline void HeapLog::note(Address address) {
    const std::uint64_t flip = m_heap[address].bits() ^ m_shadow[address].bits();
    if (flip == 0)
        return;
    m_addresses.reserve(m_flips.size() + 1); // A limit must not strike between the two.
    m_flips.push(flip);
    m_addresses.push(address);
    m_shadow[address] = m_heap[address];
}

HeapLog::Moment HeapLog::record() {
    const Heap::Mark lowest = m_heap.takeLowestMark();
    const Address top = m_heap.mark().top;
    extend(m_shadow, m_heap.bottom(), top);

    while (m_shadowTrail.size() > lowest.trailSize) {
        if (const Address undone = m_shadowTrail.pop(); undone < top)
            note(undone);
    }
    for (const Heap::Change& change : m_heap.trail().subspan(m_shadowTrail.size())) {
        m_shadowTrail.push(change.address);
        note(change.address);
    }
    for (Address address = std::max(lowest.top, 1); address < top; ++address)
        note(address);
    for (Address address = m_heap.bottom(); address < m_lastBottom; ++address)
        note(address);
    m_lastBottom = m_heap.bottom();
    return m_flips.size();
}

void HeapLog::wind(Heap& copy, Moment moment) {
    extend(copy, m_shadow.bottom(), m_shadow.mark().top);
    const auto [first, last] = std::minmax({m_copyAt, moment});
    for (Moment change = first; change < last; ++change) {
        Cell& cell = copy[m_addresses[change]];
        cell = Cell::fromBits(cell.bits() ^ m_flips[change]);
    }
    m_copyAt = moment;
}

} // namespace gramwright
