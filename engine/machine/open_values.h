#pragma once

// The values of formalisms without a signature. Each is a root, whose header counts the cells that
// follow it.
//
//     Record    the name of its closed type, or 0; then an Atom and a value for each feature
//     AtomSet   1 if the atoms are those that it cannot be, or 0; then the atoms
//
// Features and atoms are sorted by their cells, so equal values freeze to equal blocks. A value
// that gains information is forwarded to a new one, as a typed node is when it is promoted.

#include "engine/machine/heap.h"

#include <optional>
#include <vector>

namespace gramwright {

/// A variable that every store has and nothing binds. Goals that also hang on it can all be found.
inline constexpr Address agendaRoot = 1;
/// A cell that every store has, for a queue of goals that backtracking must restore.
inline constexpr Address queueCell = 2;

struct Attribute {
    Symbol name{};
    Cell value;
};

/// One of some atoms or integers, or any but those. The empty list is not among them.
struct AtomSet {
    std::vector<Cell> atoms;
    bool excludes = false;

    bool allows(Cell atom) const;
    /// What both allow. The atoms of each must be sorted.
    AtomSet intersection(const AtomSet& other) const;
    bool operator==(const AtomSet&) const = default;
};

/// The names must differ. A record of a closed type can gain no feature.
Cell newRecord(Heap& heap, std::vector<Attribute> attributes,
               std::optional<Symbol> closedType = std::nullopt);
/// A set of one atom is that atom.
Cell newAtomSet(Heap& heap, AtomSet set);

// The same as constants, for a form to thaw. The features' values are variables.
Frozen frozenRecord(std::vector<Symbol> names, std::optional<Symbol> closedType = std::nullopt);
Frozen frozenAtomSet(AtomSet set);

/// Puts features and atoms in order again, after their symbols have been changed.
Frozen withOpenValuesSorted(Frozen frozen);

// Of dereferenced values.
std::vector<Attribute> attributesOf(const Heap& heap, Value record);
std::optional<Symbol> closedTypeOf(const Heap& heap, Value record);
AtomSet atomsOf(const Heap& heap, Value set);

/// The address of a feature's value, or 0 if the record lacks it.
inline Address findAttribute(const Heap& heap, Value record, Symbol name) {
    const Address end = record.at + static_cast<Address>(record.cell.size());
    for (Address at = record.at + 2; at < end; at += 2) {
        if (heap[at] == Cell::atom(name))
            return at + 1;
    }
    return 0;
}

} // namespace gramwright
