#pragma once

#include "engine/machine/store.h"

namespace gramwright {

/// Frees the cells above a mark that nothing reaches any more. No work may be pending, and no other
/// mark may have been taken since that one.
class Collector {
public:
    Collector(Store& store, Heap::Mark base, Watchdog& watchdog);

    /// The rows hold all the cells outside the heap that may point above the mark. They may hold
    /// stale or unwritten ones too.
    void collect(std::span<const std::span<Cell>> rows);

private:
    bool isYoung(Address address) const { return address >= m_base.top && address < m_top; }
    std::size_t placeOf(Address address) const {
        return static_cast<std::size_t>(address - m_base.top);
    }

    void tidyTrail();
    bool mark(Address address);
    void reach(Address first, std::uint32_t count);
    void follow(Value value);
    Cell moved(Cell cell) const;
    void slide();

    Store& m_store;
    Heap& m_heap;
    Heap::Mark m_base;
    Address m_top;
    std::vector<std::uint64_t> m_live;   ///< A bit for each cell above the mark.
    std::vector<Address> m_destinations; ///< For the first live cell of each word of those.
    Stack<Address> m_waiting;
};

} // namespace gramwright
