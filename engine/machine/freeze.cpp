// Freezing is a breadth-first copy, after Cheney (1970). A root that has been copied is marked on
// the heap with the address of its copy, until the end.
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
    : m_store(store),
      m_heap(store.heap()),
      m_signature(store.signature()),
      m_block(watchdog),
      m_queue(watchdog),
      m_marked(watchdog) {}

std::span<const Cell> Freezer::freeze(Cell value) {
    m_block.truncate(0);
    m_watched.clear();
    try {
        copyReachable(value);
        if (!m_watched.empty())
            copySuspensions();
    } catch (...) {
        unmark();
        throw;
    }
    unmark();
    return m_block.items();
}

/// Adds a cell for a value to the block, and after it all that the value reaches.
void Freezer::copyReachable(Cell value) {
    m_queue.truncate(0);
    auto destination = static_cast<Address>(m_block.size()) + 1;
    m_block.extend(1);
    const Cell copied = copy(m_heap.deref(value), destination);
    at(destination) = copied;
    for (std::uint32_t next = 0; next < m_queue.size(); ++next) {
        const Parts parts = m_queue[next];
        destination = parts.destination;
        for (Address source = parts.source; source != parts.sourceEnd; ++source, ++destination) {
            const Cell part = copy(m_heap.valueAt(source), destination);
            at(destination) = part;
        }
    }
}

/// Returns what the cell at `destination` must hold, and makes room for the value's parts.
[[gnu::always_inline]] inline Cell Freezer::copy(Value value, Address destination) {
    const Cell cell = value.cell;
    switch (cell.tag()) {
    case Tag::Variable:
    case Tag::Lazy:
        mark(value, destination);
        return cell.withWatchers(0);
    case Tag::Node:
    case Tag::Record:
    case Tag::AtomSet: {
        const Address header =
            append(cell.withWatchers(0), value.at,
                   cell.is(Tag::Node) ? m_signature.arity(cell.type()) : cell.size());
        mark(value, header);
        return Cell::ref(header);
    }
    case Tag::Visited:
        return Cell::ref(cell.address());
    case Tag::Compound: {
        const Cell functor = m_heap[cell.address()];
        if (functor.is(Tag::Visited))
            return Cell::pointer(Tag::Compound, functor.address());
        const Address header = append(functor, cell.address(), functor.arity());
        if (m_block.size() > largestUnshared) [[unlikely]]
            mark({functor, cell.address()}, header);
        return Cell::pointer(Tag::Compound, header);
    }
    case Tag::Float:
        return Cell::pointer(Tag::Float, append(m_heap[cell.address()], cell.address(), 1));
    case Tag::Wrapped: {
        const auto term = static_cast<Address>(m_block.size()) + 1;
        m_block.extend(1);
        m_queue.push({cell.address(), cell.address() + 1, term});
        return Cell::pointer(Tag::Wrapped, term);
    }
    default:
        return cell;
    }
}

/// Adds a header, and room for the cells that follow the original.
[[gnu::always_inline]] inline Address Freezer::append(Cell header, Address original,
                                                      std::uint32_t count) {
    const auto address = static_cast<Address>(m_block.size()) + 1;
    *m_block.extend(count + 1) = header;
    m_queue.push({original + 1, original + 1 + static_cast<Address>(count), address + 1});
    return address;
}

[[gnu::always_inline]] inline void Freezer::mark(Value original, Address copy) {
    if (original.cell.watchers() != 0 && original.cell.isRoot()) [[unlikely]]
        m_watched.push_back({copy, original.cell.watchers()});
    m_marked.push(original);
    m_heap[original.at] = Cell::pointer(Tag::Visited, copy);
}

void Freezer::unmark() {
    for (const Value& marked : m_marked.items())
        m_heap[marked.at] = marked.cell;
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
                copied.push_back({watch.copy, static_cast<Address>(m_block.size()) + 1});
                copyReachable(suspension.record);
            }
        }
    }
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
