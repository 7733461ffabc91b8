#pragma once

#include "engine/debugger/sites.h"
#include "engine/grammar/grammar.h"

namespace gramwright {

struct InstrumentOptions {
    /// What the steps call the value that the first argument describes. If this is empty, the
    /// arguments are numbered.
    std::string subject;
    /// Makes the whole clause a step, of this name and arity.
    std::optional<Site> heading;
    Symbol name{};
    bool isProlog = false; ///< Its arguments are terms, which are matched without steps.
    /// A procedure that is called with a goal's site once that goal has failed. If it holds, the
    /// clause goes on.
    std::optional<ProcedureId> onFailedGoal;
};

/// A clause that means the same, with a Traced form around each of its steps.
ClauseForm instrument(const ClauseForm& clause, const InstrumentOptions& options,
                      const Program& program, FormArena& forms, Sites& sites);

} // namespace gramwright
