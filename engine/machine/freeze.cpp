// Freezing is Cheney's breadth-first copy (1970), so the block itself is the queue. A cell that has
// been appended but not scanned still points into the heap; scanning points it into the block.
//
// Only roots keep their sharing. A term is copied each time that it is reached, so that equal
// values give equal blocks however they were built, which is what lets the chart pack edges by
// comparing bytes. Once a block is very large, terms are shared as well, which also ends cyclic
// ones.

#include "engine/machine/freeze.h"

#include <unordered_set>

namespace gramwright {

namespace {

constexpr std::uint32_t largestUnshared = 1U << 15U;

} // namespace

Freezer::Freezer(Store& store, Watchdog& watchdog)
    : m_store(store), m_heap(store.heap()), m_block(watchdog), m_marked(watchdog) {}

std::span<const Cell> Freezer::freeze(Cell value) {
    m_block.truncate(0);
    m_watched.clear();
    m_scanned = 0;
    try {
        m_block.push(value);
        copyReachable();
        if (!m_watched.empty())
            copySuspensions();
    } catch (...) {
        unmark();
        throw;
    }
    unmark();
    return m_block.items();
}

void Freezer::copyReachable() {
    std::uint32_t index = m_scanned;
    for (; index < m_block.size(); ++index) {
        if (m_block[index].tag() < Tag::Variable) {
            const Cell copied = copy(m_heap.deref(m_block[index]), static_cast<Address>(index) + 1);
            m_block[index] = copied;
        }
    }
    m_scanned = index;
}

/// Returns what the cell at `destination` must hold, and appends the value's parts unscanned.
inline Cell Freezer::copy(Value value, Address destination) {
    const Cell cell = value.cell;
    switch (cell.tag()) {
    case Tag::Variable:
    case Tag::Lazy:
        mark(value.at, destination);
        return cell.withWatchers(0);
    case Tag::Node:
    case Tag::Record:
    case Tag::AtomSet: {
        m_block.push(cell.withWatchers(0));
        const auto header = static_cast<Address>(m_block.size());
        mark(value.at, header);
        append(value.at + 1,
               cell.is(Tag::Node) ? m_store.signature().arity(cell.type()) : cell.size());
        return Cell::ref(header);
    }
    case Tag::Visited:
        return Cell::ref(cell.address());
    case Tag::Compound: {
        const Cell functor = m_heap[cell.address()];
        if (functor.is(Tag::Visited))
            return Cell::pointer(Tag::Compound, functor.address());
        const Address header = append(cell.address(), functor.arity() + 1);
        if (m_block.size() > largestUnshared)
            mark(cell.address(), header);
        return Cell::pointer(Tag::Compound, header);
    }
    case Tag::Float:
        return Cell::pointer(Tag::Float, append(cell.address(), 2));
    case Tag::Wrapped:
        return Cell::pointer(Tag::Wrapped, append(cell.address(), 1));
    default:
        return cell;
    }
}

inline Address Freezer::append(Address first, std::uint32_t count) {
    const auto address = static_cast<Address>(m_block.size()) + 1;
    Cell* const cells = m_block.extend(count);
    for (Address index = 0; index < static_cast<Address>(count); ++index) {
        const Cell cell = m_heap[first + index];
        const bool hasIdentity = cell.tag() >= Tag::Variable && cell.tag() <= Tag::Visited;
        cells[index] = hasIdentity ? Cell::ref(first + index) : cell;
    }
    return address;
}

inline void Freezer::mark(Address address, Address copy) {
    const Cell original = m_heap[address];
    if (original.watchers() != 0 && original.isRoot()) [[unlikely]]
        m_watched.push_back({copy, original.watchers()});
    m_marked.push({original, address});
    m_heap[address] = Cell::pointer(Tag::Visited, copy);
}

void Freezer::unmark() {
    for (const Marked& marked : m_marked.items())
        m_heap[marked.address] = marked.original;
    m_marked.truncate(0);
}

/// Goals go first, because what they reach can still change and so bears on the inequations.
void Freezer::copySuspensions() {
    std::vector<Watch> copied;
    for (const bool inequations : {false, true}) {
        // NOLINTNEXTLINE(modernize-loop-convert): copying a goal may add to the list.
        for (std::size_t index = 0; index < m_watched.size(); ++index) {
            const Watch watch = m_watched[index];
            for (const Store::Suspension& suspension : m_store.waiting(watch.address)) {
                const bool isInequation = m_store.isInequation(suspension.goal);
                if (isInequation != inequations ||
                    (isInequation && !canBecomeIdentical(suspension.goal)))
                    continue;
                m_block.push(suspension.record);
                copied.push_back({watch.copy, static_cast<Address>(m_block.size())});
                copyReachable();
            }
        }
    }
    const auto at = [&](Address address) -> Cell& {
        return m_block[static_cast<std::size_t>(address) - 1];
    };
    for (const Watch& watch : copied) {
        const Cell record = at(watch.address);
        m_block.push(record);
        const auto link = static_cast<Address>(m_block.size());
        m_block.push(Cell::ref(at(watch.copy).watchers()));
        at(watch.copy) = at(watch.copy).withWatchers(link);
    }
}

/// An inequation holds for good once a side has an intensional part that the copy does not reach,
/// for nothing can be unified with that part any more.
bool Freezer::canBecomeIdentical(Cell inequation) const {
    std::vector<Cell> waiting{inequation};
    std::unordered_set<Address> seen;
    while (!waiting.empty()) {
        const Value value = m_heap.deref(waiting.back());
        waiting.pop_back();
        if (value.cell.isRoot() &&
            (value.cell.isOpen() || !m_store.signature().type(value.cell.type()).isExtensional))
            return false;
        if (value.cell.is(Tag::Compound) && m_heap[value.cell.address()].is(Tag::Visited))
            continue;
        const Store::Parts parts = m_store.partsOf(value);
        if (seen.insert(parts.first).second) {
            for (Address index = 0; index < static_cast<Address>(parts.count); ++index)
                waiting.push_back(Cell::ref(parts.first + index));
        }
    }
    return true;
}

} // namespace gramwright
