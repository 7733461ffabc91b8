#pragma once

#include "engine/grammar/form.h"
#include "engine/machine/program.h"

namespace gramwright {

struct CompileOptions {
    /// Adds each type where it is written, so that a failure can be put down to one place.
    bool inWrittenOrder = false;
    /// Takes every goal to hold. The clause then allows all that the real one does, and more.
    bool withoutGoals = false;
    /// The clause holds Traced forms. All its variables are made at the start, for a tracer to see.
    bool isTraced = false;
};

Clause compileClause(const ClauseForm& form, const TypeSystem& types, CompileOptions options = {});

/// A procedure of one clause that belongs to no program, such as a query or a lexical entry.
class Routine {
public:
    Routine(const ClauseForm& form, const TypeSystem& types, CompileOptions options = {});

    const Procedure& procedure() const { return m_procedure; }

private:
    std::unique_ptr<const Clause> m_clause;
    Procedure m_procedure;
};

} // namespace gramwright
