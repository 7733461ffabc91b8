#pragma once

// Records in Prolog text. A dialect that has a notation for them rewrites it to
//
//     '$record'(Part, ...)
//
// A part is `feature:Value`, or any other term that the whole record must unify with.

#include "engine/grammar/lowering.h"
#include "engine/machine/store.h"

namespace gramwright {

inline bool isRecord(const Syntax& term) {
    return term.arity() > 0 && term.name() == "$record"_sym;
}
inline bool isAttribute(const Syntax& part) {
    return part.is(":"_sym, 2) && part[0].isAtom();
}

/// The outermost records of a term that say something twice of one value, here or further in, as
/// `a:b..X` and `a:X..a:b` do. Only these can bind variables or contradict themselves.
std::vector<const Syntax*> looseRecordsIn(const Syntax& term);

Form lowerTermWithRecords(Lowering& lowering, Closure term);

/// The term on the heap, given a value for each of its variables. Nothing if a record in it
/// contradicts itself; some variables may be bound by then.
std::optional<Cell> buildTerm(Store& store, const Syntax& term, std::span<const Cell> variables);

} // namespace gramwright
