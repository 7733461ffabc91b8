#pragma once

#include "engine/machine/heap.h"

namespace gramwright {

/// Records every change to a heap, so that a copy can be wound to any earlier moment and back.
///
/// A change is kept as the exclusive-or of the cell before and after, which serves both directions.
/// Winding costs one write for each change passed, so a step back is cheap anywhere in a run.
class HeapLog {
public:
    using Moment = std::uint32_t;

    /// Starts to watch the heap.
    HeapLog(Heap& heap, Watchdog& watchdog);

    /// Notes what has changed since the last moment.
    Moment record();
    /// Makes `copy` what the heap was at a moment. It must be the same copy each time, and must
    /// have been left as it was. It keeps the cells that were free then, and can allocate above.
    void wind(Heap& copy, Moment moment);

private:
    void note(Address address);

    Heap& m_heap;
    Heap m_shadow;                ///< The heap at the last moment.
    Stack<Address> m_shadowTrail; ///< What its trail then pointed to.
    Address m_lastBottom = 0;
    Stack<Address> m_addresses;
    Stack<std::uint64_t> m_flips;
    Moment m_copyAt = 0;
};

} // namespace gramwright
