#pragma once

#include "engine/machine/store.h"

namespace gramwright {

/// Copies values out of a heap into relocatable blocks, with the suspensions that hang on them.
class Freezer {
public:
    Freezer(Store& store, Watchdog& watchdog);

    /// The block is good until the next call.
    std::span<const Cell> freeze(Cell value);

    Frozen frozen(Cell value) {
        const std::span<const Cell> block = freeze(value);
        return {block.begin(), block.end()};
    }

private:
    /// A cell of the heap that stands marked as Visited.
    struct Marked {
        Cell original;
        Address address = 0;
    };

    /// A root that has watchers, or a suspension that was copied for one.
    struct Watch {
        Address copy = 0;
        Address address = 0;
    };

    void copyReachable();
    Cell copy(Value value, Address destination);
    Address append(Address first, std::uint32_t count);
    void mark(Address address, Address copy);
    void copySuspensions();
    bool canBecomeIdentical(Cell inequation) const;
    void unmark();

    Store& m_store;
    Heap& m_heap;
    Stack<Cell> m_block;
    Stack<Marked> m_marked;
    std::vector<Watch> m_watched;
    std::uint32_t m_scanned = 0;
};

} // namespace gramwright
