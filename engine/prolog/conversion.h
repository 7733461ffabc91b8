#pragma once

// Between terms as they are written and terms on the heap.

#include "engine/machine/machine.h"
#include "engine/reader/syntax.h"

namespace gramwright {

/// The statement as a value, with a variable for each of its own. The first cell is the term, and
/// its variable n is the cell n + 1.
Frozen frozenOf(const Statement& statement);
/// The same for one that may hold records; see records.h. Its variables may be anywhere.
Frozen frozenWithRecords(const Statement& statement, const Program& program, Watchdog& watchdog);

struct Reified {
    Statement statement;
    std::vector<Cell> variables; ///< What each variable of the statement stands for.
    /// Some variable stands for what cannot be written, such as a typed feature structure.
    bool hasUnwritten = false;
};

/// A term on the heap as if it had been read at a place. A cyclic one reaches the memory limit.
Reified reify(Machine& machine, Cell term, SyntaxArena& arena, Span span);

} // namespace gramwright
