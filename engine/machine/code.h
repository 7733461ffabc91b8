#pragma once

// The instructions that descriptions, clauses and rules compile to.
//
// There are no registers. A call's arguments are the first *slots* of its frame, and each variable
// or intermediate value has a further slot, written once on any path through the clause. So a
// choice point saves no values, and a constraint or woken goal can run between any two
// instructions.
//
//     append([H|T], L, [H|R]) if append(T, L, R).
//
//     Open      0, ne_list    hd -> 3, tl -> 4
//     Open      2, ne_list    hd -> 5, tl -> 6
//     Unify     5, 3
//     LastCall  append/3      4, 1, 6

#include "engine/machine/heap.h"
#include "engine/text/sources.h"

#include <vector>

namespace gramwright {

using Slot = std::uint32_t;
using ProcedureId = std::uint32_t;

enum class Op : std::uint8_t {
    // These write `slot`.
    NewVariable, ///< An unbound Prolog variable.
    Constant,    ///< `constant`.
    Float,       ///< The float whose bits `constant` holds.
    Copy,        ///< What slot `other` holds.
    BuildTerm,   ///< A compound of the functor in `constant`, and the operands.
    Thaw,        ///< A copy of the frozen value in the operands' constants.
    MarkChoices, ///< The number of choice points, for CutTo and SoftCut.

    // These add to the value in `slot`, or fail.
    AddType,       ///< The type `other`.
    Open,          ///< The type `other`; then each operand's slot gets the value of its feature.
    Fetch,         ///< It is a record; each operand's slot gets the value of the feature it names.
    Unwrap,        ///< It wraps a term, which slot `other` gets.
    MatchConstant, ///< It is `constant`.
    MatchTerm,     ///< It is a compound of the functor in `constant`, and the operands.
    Unify,         ///< It is the value in slot `other`.
    UnifyInFull,   ///< The same without fast paths, so that a term can be traced to its first cell.
    Inequate,      ///< It will never be the value in slot `other`.
    Identical,     ///< It already is the value in slot `other`.

    Call,     ///< The procedure `other`, with the operands' slots as arguments.
    LastCall, ///< The same in place of this frame. Copying the arguments in order must be safe.
              ///< `slot` counts the instructions before it in its clause.
    Proceed,  ///< Returns to the caller.
    Try,      ///< On failure, goes on `other` instructions ahead.
    Jump,     ///< Goes on `other` instructions ahead.
    Fail,
    Cut,     ///< Drops the choices made since this procedure was called.
    CutTo,   ///< Drops the choices made since the mark in `slot`.
    SoftCut, ///< Drops only the first choice made since the mark in `slot`.

    StepIn,  ///< Tells the tracer of the site `other`. Operands: the variables, and any subject.
    StepOut, ///< Tells it that the step has held.

    // The machine's own, which no compiler emits.
    Enter,       ///< Starts the procedure of the current frame.
    NextClause,  ///< Resumes a choice among clauses.
    NextIndexed, ///< The same among those that an index has let through.
    RetryNative, ///< Resumes a choice that a native procedure left.
    RunWoken,    ///< Calls the goal in slot 0.
    TraceWoken,  ///< The same, as a step.
    Notify,      ///< Resumes a choice that the tracer left.
    Solved,      ///< The continuation of a query.
    Exhausted,   ///< The last choice of a query.
};

struct Operand {
    enum class Mode : std::uint8_t {
        Load,     ///< The slot gets the argument or feature.
        Use,      ///< The argument is the value in the slot.
        Constant, ///< The argument is the constant.
    };

    Mode mode = Mode::Use;
    std::uint16_t feature = 0;
    Slot slot = 0;
    Cell constant; ///< For Open: a Ref to the feature's offset in a node of exactly that type.
};

class Machine;
struct Instruction;

/// Runs instructions for as long as they take their common ways, and returns the first that does
/// not; see fast_paths.cpp.
using FastPath = const Instruction* (*)(Machine&, const Instruction*, Cell* slots);

inline const Instruction* noFastPath(Machine&, const Instruction* at, Cell*) {
    return at;
}

struct Instruction {
    Op op = Op::Fail;
    Slot slot = 0;
    std::uint32_t other = 0;
    Span span;
    Cell constant; ///< For Open: the header of a node of exactly that type.
    std::span<const Operand> operands;
    FastPath fastPath = noFastPath;
};

struct Clause {
    Clause() = default;
    Clause(Clause&&) = default; // Instructions point into `operands`, so there is no copying.
    Clause& operator=(Clause&&) = default;

    std::vector<Instruction> code;
    std::vector<Operand> operands;
    std::uint32_t slotCount = 0;
    /// What each argument must be compatible with: a Lazy cell for a type, a constant, a Functor
    /// cell, or Cell() for anything.
    std::vector<Cell> keys;
    Span span;
    /// `Head :- Body`, for Prolog code that inspects the clause. Empty if there is none.
    Frozen source;
    std::int32_t rank = 0; ///< Rises along a predicate's clauses, and survives changes to them.
};

} // namespace gramwright
