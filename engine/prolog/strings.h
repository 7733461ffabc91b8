#pragma once

// Older programs take text in double quotes for a list of codes, and newer ones for a string, and
// nothing in a file says which it is. So here a string *is* its list of codes. What sets it apart
// is that the symbol table has met its text as a string: in double quotes, or as the result of a
// predicate on strings. Such a list is written as text, and may stand wherever an atom's text may.

#include "engine/machine/machine.h"
#include "engine/values/structure.h"

namespace gramwright {

/// Atoms last as long as the run, so a large one is counted before it is made.
Cell newAtom(Machine& machine, std::string_view text);

/// The text of a term that is a string. The empty string is `[]`.
std::optional<std::string> stringIn(Machine& machine, Cell term);

/// Unifies the argument of `atom(A)`, `string(S)`, `codes(Cs)` or `chars(Cs)` with a text.
bool deliverText(Machine& machine, Cell sink, std::string_view text);

/// Puts their text in the place of a structure's strings.
void spellOutStrings(Structure& structure, const SymbolTable& symbols, bool inQuotes);

} // namespace gramwright
