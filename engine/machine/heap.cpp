#include "engine/machine/heap.h"

#include "engine/machine/vectorised.h"

#include <cstring>

namespace gramwright {

namespace {

GRAMWRIGHT_VECTORISED void copyMoved(std::span<const Cell> cells, Cell* __restrict to,
                                     Address distance) {
    for (std::size_t index = 0; index < cells.size(); ++index) {
        // The vectoriser sees through a word, but not through a class that holds one.
        const std::uint64_t bits = Cell::fromBits(cells[index].bits()).movedBy(distance).bits();
        std::memcpy(static_cast<void*>(to + index), &bits, sizeof bits);
    }
}

} // namespace

Heap::Heap(Watchdog& watchdog) : m_trail(watchdog), m_cells(watchdog) {
    m_cells.push(Cell());
    makeRoom(0, 0);
}

void Heap::makeRoom(std::uint32_t above, std::uint32_t below) {
    const Address oldZero = -m_begin;
    const Address newZero = oldZero + static_cast<Address>(below);
    const Address end = std::max(m_end, m_top);
    m_cells.reserve(static_cast<std::uint32_t>(newZero + end) + above);
    Cell* const cells = m_cells.data();
    if (below > 0)
        std::copy_backward(cells + oldZero + m_bottom, cells + oldZero + m_top,
                           cells + newZero + m_top);
    m_zero = cells + newZero;
    m_begin = -newZero;
    m_end = static_cast<Address>(m_cells.capacity()) - newZero;
}

void Heap::growPermanentTo(Address bottom) {
    constexpr Address fewest = 32768; // Growing this area moves the whole heap.
    if (bottom < m_begin)
        makeRoom(0, static_cast<std::uint32_t>(std::max(-2 * bottom, fewest)));
    m_bottom = bottom;
}

void Heap::setExtent(Address bottom, Address top) {
    growPermanentTo(bottom);
    if (top > m_end)
        makeRoom(static_cast<std::uint32_t>(top - m_end), 0);
    m_top = top;
}

Cell Heap::place(std::span<const Cell> frozen, Address first) {
    copyMoved(frozen, m_zero + first, first - 1);
    return handle(first);
}

Cell Heap::thaw(std::span<const Cell> frozen) {
    return place(frozen, allocate(static_cast<std::uint32_t>(frozen.size())));
}

Cell Heap::thawPermanently(std::span<const Cell> frozen) {
    growPermanentTo(m_bottom - static_cast<Address>(frozen.size()));
    return place(frozen, m_bottom);
}

} // namespace gramwright
