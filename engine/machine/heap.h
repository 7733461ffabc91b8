#pragma once

#include "engine/machine/cell.h"
#include "engine/machine/stack.h"
#include "engine/signature/signature.h"

#include <limits>
#include <span>
#include <utility>
#include <vector>

namespace gramwright {

/// A value outside any heap: a block of cells whose addresses count from 1. The value is the
/// first cell's. Equal blocks are equal values.
using Frozen = std::vector<Cell>;

/// The cells of one run, and the trail that undoes changes to them.
///
/// Cells above 0 are freed by backtracking. Those below, the *permanent area*, are not: the chart
/// keeps its edges there, so a rule unifies with an edge in place and the trail restores it
/// afterwards.
class Heap {
public:
    struct Mark {
        Address top = 0;
        std::uint32_t trailSize = 0;
    };

    struct Change {
        Cell before;
        Address address = 0;
    };

    /// The cells alone, for a loop that allocates none. It is good until the next allocation.
    struct Cells {
        Cell* zero = nullptr;

        Cell& operator[](Address address) const { return zero[address]; }
        Value deref(Cell cell) const {
            return cell.is(Tag::Ref) ? valueAt(cell.address()) : Value{cell};
        }
        Value valueAt(Address address) const {
            Cell cell = zero[address];
            for (; cell.is(Tag::Ref); cell = zero[address])
                address = cell.address();
            return {cell, address};
        }
    };

    explicit Heap(Watchdog& watchdog);

    Cells cells() const { return {m_zero}; }
    /// A reference is good until the next allocation. Writing through it is not trailed.
    Cell& operator[](Address address) const { return m_zero[address]; }
    Value deref(Cell cell) const { return cells().deref(cell); }
    Value valueAt(Address address) const { return cells().valueAt(address); }

    /// A cell that stands for the value at an address, and may be stored elsewhere.
    Cell handle(Address address) const { return Value{m_zero[address], address}.handle(); }

    /// What clauses are indexed on, for a dereferenced cell; see Clause::keys.
    Cell keyOf(Cell cell) const {
        if (cell.is(Tag::Compound))
            return m_zero[cell.address()];
        if (cell.tag() >= Tag::Atom || cell.is(Tag::Float))
            return cell;
        if (cell.isTyped() || cell.is(Tag::Wrapped))
            return Cell::lazy(cell.isTyped() ? cell.type() : wrappedType);
        return cell.is(Tag::Record) ? Cell::record(0) : Cell();
    }

    // Whether `allocate` and `set` would need no more memory.
    bool hasRoom(std::uint32_t count) const {
        return count <= static_cast<std::uint32_t>(m_end - m_top);
    }
    bool canSet(Address address) const { return address >= m_barrier || !m_trail.isFull(); }

    /// The first of some new, unwritten cells.
    Address allocate(std::uint32_t count) {
        const Address first = m_top;
        if (!hasRoom(count)) [[unlikely]]
            makeRoom(count, 0);
        m_top += static_cast<Address>(count);
        return first;
    }

    Address push(Cell cell) {
        const Address address = allocate(1);
        m_zero[address] = cell;
        return address;
    }

    /// Changes a cell so that backtracking restores it.
    void set(Address address, Cell cell) {
        if (address < m_barrier)
            m_trail.push({m_zero[address], address});
        m_zero[address] = cell;
    }

    Mark mark() const { return {m_top, m_trail.size()}; }
    void undo(Mark mark) {
        const Change* const changes = m_trail.data();
        for (std::uint32_t index = m_trail.size(); index-- > mark.trailSize;)
            m_zero[changes[index].address] = changes[index].before;
        m_trail.truncate(mark.trailSize);
        m_top = mark.top;
        if (isWatched()) [[unlikely]]
            m_lowest = {std::min(m_lowest.top, m_top),
                        std::min(m_lowest.trailSize, mark.trailSize)};
    }

    /// Cells from the barrier up are younger than the latest mark, and need no trailing.
    Address barrier() const { return m_barrier; }
    void setBarrier(Address barrier) { m_barrier = barrier | m_barrierBits; }

    /// A fresh copy of a frozen value.
    Cell thaw(std::span<const Cell> frozen);
    /// A fresh copy that outlives backtracking.
    Cell thawPermanently(std::span<const Cell> frozen);
    /// No cell or trail entry may still refer to the permanent area.
    void clearPermanent() { m_bottom = 0; }

    // For those who follow every change, as the debugger does.

    /// From now on every change is trailed.
    void watch() { m_barrier = m_barrierBits = std::numeric_limits<Address>::max(); }
    bool isWatched() const { return m_barrierBits != 0; }
    /// How far back the heap has been since this was last asked. Cells and changes below are old.
    Mark takeLowestMark() { return std::exchange(m_lowest, mark()); }
    std::span<const Change> trail() const { return m_trail.items(); }
    Address bottom() const { return m_bottom; }
    /// Makes room for the cells of a recording, which the caller then writes.
    void setExtent(Address bottom, Address top);

private:
    friend class Collector;

    void growPermanentTo(Address bottom);
    void makeRoom(std::uint32_t above, std::uint32_t below);
    Cell place(std::span<const Cell> frozen, Address first);

    Cell* m_zero = nullptr;
    Address m_top = 1;
    Address m_end = 0;
    Address m_barrier = 1;
    Address m_barrierBits = 0;
    Mark m_lowest;
    Address m_bottom = 0;
    Address m_begin = 0;
    Stack<Change> m_trail;
    Stack<Cell> m_cells;
};

} // namespace gramwright
