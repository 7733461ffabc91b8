// Freezing is a breadth-first copy, after Cheney (1970): the block is its own queue. A root that
// has been copied is marked on the heap with the address of its copy, until the end.
//
// Only roots keep their sharing. A term is copied each time that it is reached, so that equal
// values give equal blocks however they were built, which is what lets the chart pack edges by
// comparing bytes. Once a block is very large, terms are shared as well, which also ends cyclic
// ones; if that saves anything, the copy starts again and shares them all.

#include "engine/machine/freeze.h"

#include <unordered_set>

namespace gramwright {

namespace {

constexpr std::uint32_t largestUnshared = 1U << 15U;
/// Most values have no more parts than this. Writing that many in any case saves a loop.
constexpr std::uint32_t alwaysWritten = 2;

} // namespace

/// Goes through the block from one cell on, as far as there is room. It calls nothing and holds its
/// cursors itself, so that they can stay in registers.
class Freezer::Copier {
public:
    Copier(Freezer& freezer, std::uint32_t next)
        : m_heap(freezer.m_heap.cells()),
          m_signature(freezer.m_store.signature()),
          m_block(freezer.m_block.data()),
          m_marked(freezer.m_marked.data() + freezer.m_marked.size()),
          m_next(next),
          m_size(freezer.m_block.size()),
          m_room(std::min(freezer.m_block.capacity(), freezer.m_marked.capacity()) - alwaysWritten),
          m_unshared(freezer.m_sharesTerms ? 0 : largestUnshared) {}

    [[gnu::always_inline]] Progress run(Freezer& freezer) {
        for (; m_next != m_size; ++m_next) {
            const Cell waiting = m_block[m_next];
            if (waiting.tag() <= Tag::Wrapped && !copy(m_heap.deref(waiting))) [[unlikely]]
                break;
        }
        freezer.m_block.truncate(static_cast<std::uint32_t>(m_size));
        freezer.m_marked.truncate(static_cast<std::uint32_t>(m_marked - freezer.m_marked.data()));
        freezer.m_hasSharedTerm |= m_hasSharedTerm;
        return {static_cast<std::uint32_t>(m_next), m_watchers != 0};
    }

private:
    /// Adds Refs to some cells of the heap, which stand for those until their turn comes.
    [[gnu::always_inline]] void enqueue(Address first, std::size_t count) {
        Cell* const places = m_block + m_size;
        const auto ref = [first](std::size_t index) {
            return Cell::fromBits(Cell::ref(first).bits() + index * Cell::ref(1).bits());
        };
        for (std::size_t index = 0; index < alwaysWritten; ++index)
            places[index] = ref(index);
        for (std::size_t index = alwaysWritten; index < count; ++index) {
            places[index] = ref(index);
            keepLoopPlain();
        }
        m_size += count;
    }

    [[gnu::always_inline]] Address append(Cell header, Address original, std::size_t count) {
        m_block[m_size++] = header;
        const auto address = static_cast<Address>(m_size);
        enqueue(original + 1, count);
        return address;
    }

    [[gnu::always_inline]] void mark(Cell original, Address at, Address copy) {
        m_marked->cell = original;
        m_marked++->at = at;
        m_heap[at] = Cell::pointer(Tag::Visited, copy);
    }

    bool hasRoom(std::size_t count) const { return m_size + count < m_room; }

    /// Writes the next cell. Returns false, with nothing done, if its parts have no room.
    [[gnu::always_inline]] bool copy(Value value) {
        const Cell cell = value.cell;
        Cell& place = m_block[m_next];
        if (cell.is(Tag::Compound))
            return copyCompound(cell.address());
        if (!cell.holdsAddress()) {
            place = cell;
        } else if (cell.is(Tag::Variable) || cell.is(Tag::Lazy)) {
            m_watchers |= cell.watchers();
            mark(cell, value.at, static_cast<Address>(m_next) + 1);
            place = cell.withWatchers(0);
        } else if (cell.is(Tag::Visited)) {
            place = Cell::ref(cell.address());
        } else if (cell.isRoot()) {
            const std::size_t count =
                cell.is(Tag::Node) ? m_signature.arity(cell.type()) : cell.size();
            if (!hasRoom(count))
                return false;
            const Address header = append(cell.withWatchers(0), value.at, count);
            m_watchers |= cell.watchers();
            mark(cell, value.at, header);
            place = Cell::ref(header);
        } else {
            if (!hasRoom(1))
                return false;
            place = Cell::pointer(cell.tag(), static_cast<Address>(m_size) + 1);
            enqueue(cell.address(), cell.is(Tag::Float) ? 2 : 1);
        }
        return true;
    }

    [[gnu::always_inline]] bool copyCompound(Address original) {
        const Cell functor = m_heap[original];
        Address header = functor.address();
        if (!functor.is(Tag::Visited)) [[likely]] {
            if (!hasRoom(functor.arity()))
                return false;
            header = append(functor, original, functor.arity());
            if (m_size > m_unshared) [[unlikely]]
                mark(functor, original, header);
        } else {
            m_hasSharedTerm = true;
        }
        m_block[m_next] = Cell::pointer(Tag::Compound, header);
        return true;
    }

    const Heap::Cells m_heap;
    const Signature& m_signature;
    Cell* const m_block;
    Value* m_marked;
    std::size_t m_next;
    std::size_t m_size;
    const std::size_t m_room;
    const std::size_t m_unshared;
    bool m_hasSharedTerm = false;
    Address m_watchers = 0;
};

Freezer::Freezer(Store& store, Watchdog& watchdog)
    : m_store(store), m_heap(store.heap()), m_block(watchdog), m_marked(watchdog) {}

std::span<const Cell> Freezer::freeze(Cell value) {
    m_sharesTerms = m_hasSharedTerm = false;
    copyWhole(value);
    if (m_hasSharedTerm) [[unlikely]] {
        m_sharesTerms = true;
        copyWhole(value);
    }
    return m_block.items();
}

void Freezer::copyWhole(Cell value) {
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
}

/// Adds a cell for a value to the block, and after it all that the value reaches.
void Freezer::copyReachable(Cell value) {
    const std::uint32_t firstMark = m_marked.size();
    std::uint32_t next = m_block.size();
    bool hasMetWatchers = false;
    m_block.push(value);
    for (std::uint32_t room = m_block.size() + alwaysWritten; next != m_block.size();
         room = m_block.capacity() + 1) {
        // No cell of the block needs more than one mark, so one test for room serves both.
        m_block.reserve(room);
        m_marked.reserve(m_block.capacity());
        const Progress progress = copyFrom(next);
        next = progress.next;
        hasMetWatchers = hasMetWatchers || progress.hasMetWatchers;
    }
    if (!hasMetWatchers)
        return;
    for (const Value& marked : m_marked.items().subspan(firstMark)) {
        if (marked.cell.isRoot() && marked.cell.watchers() != 0)
            m_watched.push_back({m_heap[marked.at].address(), marked.cell.watchers()});
    }
}

[[gnu::noinline]] Freezer::Progress Freezer::copyFrom(std::uint32_t next) {
    return Copier(*this, next).run(*this);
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
