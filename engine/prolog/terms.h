#pragma once

// What built-in predicates need for taking their arguments apart. A function that takes the machine
// throws the usual error if a term is not of the kind that it needs.

#include "engine/machine/machine.h"

namespace gramwright {

inline Cell atom(Machine& machine, std::string_view name) {
    return Cell::atom(machine.symbols().intern(name));
}

// Of dereferenced cells.
inline bool isCallable(Cell cell) {
    return cell.is(Tag::Atom) || cell.is(Tag::Compound);
}
inline bool isNumber(Cell cell) {
    return cell.is(Tag::Integer) || cell.is(Tag::Float);
}
inline bool isAtomic(Cell cell) {
    return cell.is(Tag::Atom) || isNumber(cell);
}

std::int64_t integerOf(Machine& machine, Cell term);
Symbol symbolOf(Machine& machine, Cell term);

/// The items of a list as far as it goes, and the dereferenced tail at which it stops.
struct ListPrefix {
    std::vector<Cell> items;
    Cell tail;

    bool isProper() const { return tail == Cell::atom("[]"_sym); }
};
ListPrefix listPrefix(const Store& store, Cell list);
std::vector<Cell> itemsOf(Machine& machine, Cell list);
/// For an argument that may be one thing or a list of them. It is dereferenced.
std::vector<Cell> oneOrMany(const Store& store, Cell term);

/// The arguments of an atom or a compound.
std::vector<Cell> argumentsOf(const Store& store, Cell callable);

/// The text of an atom or a number.
std::string atomicText(Machine& machine, Cell term);
/// The text of a list of codes or of one-letter atoms.
std::string listText(Machine& machine, Cell list);
Cell codeList(Machine& machine, std::string_view text);
Cell letterList(Machine& machine, std::string_view text);

/// The functor that `name/arity` names, if the term is that.
std::optional<Functor> indicatedBy(const Store& store, Cell indicator);
Cell indicatorOf(Store& store, Functor functor);

/// A record is open to more features, as if it had an unbound variable for each that it lacks.
enum class WithRecords : std::uint8_t { No, Yes };

/// The unbound variables of a term, from left to right, each once.
std::vector<Cell> variablesOf(const Store& store, Cell term,
                              WithRecords withRecords = WithRecords::No);

/// The standard order of terms. Typed structures have only their identity, as variables do. Records
/// come last, ordered by what they hold; two that hold the same still differ until they are one.
std::strong_ordering compareTerms(Machine& machine, Cell a, Cell b);

} // namespace gramwright
