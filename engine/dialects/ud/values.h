#pragma once

// UD's values in the machine's terms. Top is a variable, a list is a Prolog list, and a tree is
// `$tree(Label, Daughters...)`. Feature structures and sets of atoms are those of open_values.h.

#include "engine/machine/store.h"

#include <algorithm>
#include <string>

namespace gramwright::ud {

inline constexpr Cell emptyList = Cell::atom("[]"_sym);

/// A numeral is an integer where that loses none of its letters.
Cell atomNamed(SymbolTable& symbols, std::string_view name);
/// Of a dereferenced cell. The empty list is no atom.
bool isAtom(Cell cell);
std::string nameOfAtom(const SymbolTable& symbols, Cell atom);

/// The value of an attribute, which the structure gains if need be. Nothing if it cannot have it.
std::optional<Cell> attributeOf(Store& store, Cell structure, Symbol name);
std::optional<Cell> valueAt(Store& store, Cell structure, std::span<const Symbol> path);

struct FrozenOrder {
    bool operator()(const Frozen& a, const Frozen& b) const {
        return std::ranges::lexicographical_compare(a, b, {}, &Cell::bits, &Cell::bits);
    }
};

/// A value apart from the goals that wait on it. Values have equal shapes if they have equal lines.
using Shape = std::vector<Cell>;
/// Stops once it has more cells than `most`, since a list may be a cycle.
Shape shapeOf(const Store& store, Cell value, std::size_t most);

} // namespace gramwright::ud
