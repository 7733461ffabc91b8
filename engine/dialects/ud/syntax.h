#pragma once

#include "engine/reader/symbols.h"
#include "engine/text/sources.h"

#include <vector>

namespace gramwright::ud {

struct Name {
    Symbol symbol{};
    Span span;
};

using TermId = std::uint32_t;

struct Term {
    enum class Kind : std::uint8_t {
        Variable,  ///< Its name is the one in `names`.
        Top,       ///< A lone `*`.
        Described, ///< `*` at the root of a path.
        OneOf,     ///< One of the atoms in `names`. There may be just one.
        NoneOf,
        Repeated, ///< `f*` in a path.
        Path,     ///< The parts are its root, then its steps.
        EmptyList,
        List, ///< The parts are its items, then its tail.
        Tree, ///< The parts are its label, then its daughters.
        Choice,
        Append,
        Extract,
        Join,
    };

    Kind kind = Kind::Top;
    Span span;
    std::vector<Name> names;
    std::vector<TermId> parts;
    TermId first = 0; ///< The terms from this one up to itself are all that it holds.
};

/// One conjunct of a body.
struct Constraint {
    enum class Kind : std::uint8_t {
        Equation,
        Call,   ///< Of the relation `name`.
        Closed, ///< The one term has the type `name`.
    };

    Kind kind = Kind::Equation;
    Span span;
    Name name;
    std::vector<TermId> terms;
};

/// What begins in column 1, or an input.
struct Item {
    enum class Kind : std::uint8_t {
        Start,
        Sem,   ///< The head is the path.
        Depth, ///< The head is the numeral.
        Type,  ///< The head is a set of its attributes.
        Clause,
        Word,
        Stem,
        Spelling, ///< A rule of the morphology. The head is the stem and the word.
        Rule,     ///< The head is the mother and the daughters.
        Input,
    };

    Kind kind = Kind::Input;
    Span span;
    Name name;
    std::vector<TermId> head;
    std::vector<Constraint> body;
    /// Each comes after its parts, so that a loop can do the work of a recursion.
    std::vector<Term> terms;
    bool isFaulty = false; ///< Only its kind and name could be read.
};

} // namespace gramwright::ud
