#pragma once

// UD's values in the machine's terms. Top is a variable, a list is a Prolog list, and a tree is
// `$tree(Label, Daughters...)`. Feature structures and sets of atoms are those of open_values.h.

#include "engine/generator/shapes.h"

#include <string>

namespace gramwright::ud {

inline constexpr Cell emptyList = Cell::atom("[]"_sym);

/// A numeral is an integer where that loses none of its letters.
Cell atomNamed(SymbolTable& symbols, std::string_view name);
/// Of a dereferenced cell. The empty list is no atom.
bool isAtom(Cell cell);
std::string nameOfAtom(const SymbolTable& symbols, Cell atom);

} // namespace gramwright::ud
