#include "engine/machine/comparison.h"
#include "engine/machine/open_values.h"

namespace gramwright {

namespace {

/// A breadth-first walk of a value on the heap beside one in a block, as far as its queue reaches.
class PairWalk {
public:
    PairWalk(const Store& store, std::span<const Cell> frozen)
        : m_store(store), m_signature(store.signature()), m_frozen(frozen) {}

    bool run(Cell value) {
        for (bool holds = compare(value, 1); holds; ++m_next) {
            if (m_next == m_end)
                return true;
            holds = compare(Cell::ref(m_queue[m_next].onHeap), m_queue[m_next].inBlock);
        }
        return false;
    }

private:
    struct Pair {
        Address onHeap;
        Address inBlock;
    };

    Cell frozenAt(Address address) const { return m_frozen[static_cast<std::size_t>(address) - 1]; }

    void add(Address onHeap, Address inBlock) {
        if (m_end < m_queue.size())
            m_queue[m_end++] = {onHeap, inBlock};
    }

    bool compare(Cell onHeap, Address at) {
        const Value a = m_store.deref(onHeap);
        while (frozenAt(at).is(Tag::Ref))
            at = frozenAt(at).address();
        const Cell b = frozenAt(at);
        if (a.cell.isOpen() || b.isOpen())
            return compareOpen(a, {b, at});
        if (a.cell.isRoot() && b.isRoot()) {
            if (a.cell.is(Tag::Node) && b.is(Tag::Node))
                addSharedFeatures(a, {b, at});
            return m_signature.join(a.cell.type(), b.type()) != noType;
        }
        if (a.cell.isRoot() || b.isRoot())
            return (a.cell.isRoot() ? a.cell : b).type() <= wrappedType;
        if (a.cell.tag() != b.tag() || b.tag() >= Tag::Atom)
            return a.cell == b;
        if (b.is(Tag::Compound) && m_store.heap()[a.cell.address()] != frozenAt(b.address()))
            return false;
        const Store::Parts parts = m_store.partsOf(a);
        for (Address part = parts.first; part < parts.first + static_cast<Address>(parts.count);
             ++part)
            add(part, part - a.cell.address() + b.address());
        return true;
    }

    bool compareOpen(Value a, Value b) {
        if (!a.cell.is(Tag::Record) && !b.cell.is(Tag::Record))
            return true;
        if (a.cell.tag() != b.cell.tag())
            return a.cell.is(Tag::Variable) || b.cell.is(Tag::Variable);
        for (Address name = b.at + 2; name < b.at + static_cast<Address>(b.cell.size());
             name += 2) {
            if (const Address value = findAttribute(m_store.heap(), a, frozenAt(name).symbol()))
                add(value, name + 1);
        }
        return true;
    }

    void addSharedFeatures(Value a, Value b) {
        Address cell = a.at;
        for (const Signature::Appropriate& each : m_signature.type(a.cell.type()).features) {
            ++cell;
            if (const std::uint32_t offset = m_signature.offset(b.cell.type(), each.feature))
                add(cell, b.at + static_cast<Address>(offset));
        }
    }

    const Store& m_store;
    const Signature& m_signature;
    std::span<const Cell> m_frozen;
    std::array<Pair, 96> m_queue;
    std::size_t m_next = 0;
    std::size_t m_end = 0;
};

} // namespace

bool mayUnify(const Store& store, Cell value, std::span<const Cell> frozen) {
    return PairWalk(store, frozen).run(value);
}

} // namespace gramwright
