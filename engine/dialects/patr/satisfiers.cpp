#include "engine/dialects/patr/satisfiers.h"

#include "engine/machine/comparison.h"

namespace gramwright::patr {

/// A depth-first walk, which marks each header as open and then as done.
bool isAcyclic(Store& store, Cell value) {
    constexpr Cell open = Cell::pointer(Tag::Visited, 0);
    constexpr Cell done = Cell::pointer(Tag::Visited, 1);
    struct Visit {
        Address header = 0;
        Address next = 0; ///< Its parts are taken from the last to the first.
    };
    constexpr std::size_t usualDepth = 32;

    const Store::Trial trial(store);
    Heap& heap = store.heap();
    std::vector<Visit> path;
    path.reserve(usualDepth);
    for (Cell part = value;; part = Cell::ref(path.back().next--)) {
        const Value found = store.deref(part);
        const bool isTerm = found.cell.is(Tag::Compound);
        const Address at = isTerm ? found.cell.address() : found.at;
        const Cell header = isTerm ? heap[at] : found.cell;
        if (header == open)
            return false;
        if (header.is(Tag::Record) || header.is(Tag::Functor)) {
            path.push_back(
                {at, at + static_cast<Address>(isTerm ? header.arity() : header.size())});
            heap.set(at, open);
        }
        for (; !path.empty() && path.back().next == path.back().header; path.pop_back())
            heap.set(path.back().header, done);
        if (path.empty())
            return true;
    }
}

std::vector<Frozen> mostGeneral(Machine& machine, const Procedure& description, Cell value) {
    Store& store = machine.store();
    MemoryAccount memory(machine.watchdog());
    std::vector<Frozen> kept;
    const auto stands = [&](const Frozen& old, bool isAbove) {
        if (!mayUnify(store, value, old))
            return false;
        const Store::Trial trial(store);
        const Cell other = store.heap().thaw(old);
        return isAbove ? subsumes(store, other, value) : subsumes(store, value, other);
    };
    for (Query query(machine, description, {value}); query.next();) {
        machine.watchdog().check();
        if (std::ranges::any_of(kept, [&](const Frozen& old) { return stands(old, true); }))
            continue;
        std::erase_if(kept, [&](const Frozen& old) { return stands(old, false); });
        kept.push_back(machine.freezer().frozen(value));
        memory.charge(2 * sizeof(Frozen) + kept.back().size() * sizeof(Cell));
    }
    return kept;
}

} // namespace gramwright::patr
