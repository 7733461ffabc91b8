#pragma once

// What the files of a PATR-II grammar say, in either notation, before anything is looked up.

#include "engine/machine/watchdog.h"
#include "engine/reader/syntax.h"

#include <unordered_set>
#include <variant>

namespace gramwright::patr {

/// Each feature is an atom.
using Path = std::vector<Syntax>;

/// In classic notation: `<f g> = <h>` or `<f g> = atom`.
struct Equation {
    Path path;
    std::variant<Path, Syntax> value;
    Span span;
};

/// An equation, or the name of a template or lexical rule.
using Item = std::variant<Equation, Syntax>;
using Items = std::vector<Item>;

/// A description in ProP's notation, or items in the classic one.
using Body = std::variant<Statement, Items>;

/// A lexical entry, a macro, a template or a lexical rule.
struct Named {
    Syntax name; ///< An atom, as are all names here.
    Body body;
    Span span;
    bool isLexicalRule = false; ///< Its body is equations, whose paths begin with `in` or `out`.
};

/// Its body describes a structure that has a feature for each constituent.
struct WrittenRule {
    std::vector<Syntax> constituents; ///< The daughters, then the mother.
    Body body;
    Span span;
};

struct Declarations {
    std::vector<Named> macros;
    std::vector<Named> words;
    std::vector<WrittenRule> rules;
    /// Names in statements that were left out. That one of them is undefined is no news.
    std::unordered_set<Symbol> doubtfulNames;
};

/// Adds the statements of a file in the notation of Shieber (1986). A faulty one is reported and
/// passed over.
///
///     Rule S --> NP VP: Equations.      Word sleeps: Items.
///     Let Name be Items.                Define Name as Equations.
void readClassic(const Sources& sources, FileId file, SymbolTable& symbols,
                 Diagnostics& diagnostics, Watchdog& watchdog, Declarations& declarations);

} // namespace gramwright::patr
