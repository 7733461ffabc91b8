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

/// One copy of all that a value reaches. It holds its cursors itself, so that they can stay in
/// registers. No cell of the block needs more than one place in the queue and one mark, so one test
/// for room serves all three.
class Freezer::Copier {
public:
    explicit Copier(Freezer& freezer)
        : m_freezer(freezer),
          m_heap(freezer.m_heap.cells()),
          m_signature(freezer.m_store.signature()),
          m_size(freezer.m_block.size()) {
        findRoom();
    }

    [[gnu::always_inline]] void run(Cell value) {
        const Address first = allocate(1);
        const Cell whole = copy(m_heap.deref(value), first);
        m_block[first - 1] = whole;
        for (std::uint32_t next = 0; next < m_queued; ++next) {
            const Parts parts = m_queue[next];
            Address destination = parts.destination;
            for (Address source = parts.source; source != parts.sourceEnd; ++source) {
                const Cell part = copy(m_heap.valueAt(source), destination);
                m_block[destination++ - 1] = part;
            }
        }
        m_freezer.m_block.truncate(m_size);
    }

private:
    [[gnu::always_inline]] void findRoom() {
        m_block = m_freezer.m_block.data();
        m_queue = m_freezer.m_queue.data();
        m_room = std::min({m_freezer.m_block.capacity(), m_freezer.m_queue.capacity(),
                           m_freezer.m_marked.capacity()});
    }

    [[gnu::always_inline]] Address allocate(std::uint32_t count) {
        m_size += count;
        if (m_size > m_room) [[unlikely]] {
            m_freezer.reserve(m_size);
            findRoom();
        }
        return static_cast<Address>(m_size - count) + 1;
    }

    [[gnu::always_inline]] void enqueue(Address first, std::uint32_t count, Address destination) {
        m_queue[m_queued++] = {first, first + static_cast<Address>(count), destination};
    }

    /// Adds a header, and room for the cells that follow the original.
    [[gnu::always_inline]] Address append(Cell header, Address original, std::uint32_t count) {
        const Address address = allocate(count + 1);
        m_block[address - 1] = header;
        enqueue(original + 1, count, address + 1);
        return address;
    }

    [[gnu::always_inline]] void mark(Value original, Address copy) {
        if (original.cell.watchers() != 0 && original.cell.isRoot()) [[unlikely]]
            m_freezer.m_watched.push_back({copy, original.cell.watchers()});
        m_freezer.m_marked.pushIntoRoom(original);
        m_heap[original.at] = Cell::pointer(Tag::Visited, copy);
    }

    /// Returns what the cell at `destination` must hold, and makes room for the value's parts.
    [[gnu::always_inline]] Cell copy(Value value, Address destination) {
        const Cell cell = value.cell;
        if (!cell.holdsAddress())
            return cell;
        if (cell.is(Tag::Compound)) {
            const Cell functor = m_heap[cell.address()];
            if (functor.is(Tag::Visited)) [[unlikely]]
                return Cell::pointer(Tag::Compound, functor.address());
            const Address header = append(functor, cell.address(), functor.arity());
            if (m_size > largestUnshared) [[unlikely]]
                mark({functor, cell.address()}, header);
            return Cell::pointer(Tag::Compound, header);
        }
        if (cell.is(Tag::Variable) || cell.is(Tag::Lazy)) {
            mark(value, destination);
            return cell.withWatchers(0);
        }
        if (cell.is(Tag::Visited))
            return Cell::ref(cell.address());
        if (cell.isRoot()) {
            const Address header =
                append(cell.withWatchers(0), value.at,
                       cell.is(Tag::Node) ? m_signature.arity(cell.type()) : cell.size());
            mark(value, header);
            return Cell::ref(header);
        }
        const std::uint32_t count = cell.is(Tag::Float) ? 2 : 1;
        const Address first = allocate(count);
        enqueue(cell.address(), count, first);
        return Cell::pointer(cell.tag(), first);
    }

    Freezer& m_freezer;
    const Heap::Cells m_heap;
    const Signature& m_signature;
    Cell* m_block = nullptr;
    Parts* m_queue = nullptr;
    std::uint32_t m_size;
    std::uint32_t m_room = 0;
    std::uint32_t m_queued = 0;
};

Freezer::Freezer(Store& store, Watchdog& watchdog)
    : m_store(store),
      m_heap(store.heap()),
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
    Copier(*this).run(value);
}

void Freezer::reserve(std::uint32_t cells) {
    m_block.reserve(cells);
    m_queue.reserve(cells);
    m_marked.reserve(cells);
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
