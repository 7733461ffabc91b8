#pragma once

#include "engine/machine/store.h"

namespace gramwright::ud {

/// The goals that are ready and have not had their turn yet, first in, first out. It is a view of
/// cells on the heap, so backtracking restores it. All but `isOpen` and `open` need it to be open.
class ReadyQueue {
public:
    explicit ReadyQueue(Store& store) : m_store(store), m_heap(store.heap()) {}

    /// While it is open, something that is running has undertaken to empty it.
    bool isOpen() const;
    /// Does nothing if it is open already.
    void open();
    /// Changes the number of bodies that must end before a goal gets its turn, and returns that.
    std::int64_t addHolders(std::int64_t count);

    void push(Cell goal);
    /// Closes it if it is empty.
    std::optional<Cell> pop();

private:
    enum Field : std::uint8_t { Front = 1, Back, Holders };

    Address addressOf(Field field) const;

    Store& m_store;
    Heap& m_heap;
};

} // namespace gramwright::ud
