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
    class Copier;

    struct Progress {
        std::uint32_t next = 0; ///< The first cell of the block that is not copied yet.
        bool hasMetWatchers = false;
    };

    /// A root that has watchers, or a suspension that was copied for one.
    struct Watch {
        Address copy = 0;
        Address address = 0;
    };

    Cell& at(Address address) const { return m_block[static_cast<std::size_t>(address) - 1]; }
    void copyWhole(Cell value);
    void copyReachable(Cell value);
    Progress copyFrom(std::uint32_t next);
    void copySuspensions();
    bool canBecomeIdentical(Cell inequation) const;
    void unmark();

    Store& m_store;
    Heap& m_heap;
    Stack<Cell> m_block;
    Stack<Value> m_marked; ///< What the cells that stand marked as Visited held.
    std::vector<Watch> m_watched;
    bool m_sharesTerms = false; ///< From the first cell on.
    bool m_hasSharedTerm = false;
};

} // namespace gramwright
