#pragma once

#include "engine/grammar/grammar.h"
#include "engine/machine/machine.h"
#include "engine/reader/syntax.h"

namespace gramwright {

/// An input that cannot be read, or that uses a name which the grammar lacks.
class BadInput : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// All that running inputs on a grammar may change. The grammar must outlive it.
struct Run {
    Run(const Grammar& compiled, const Limits& limits, const StopFlag* stop);

    /// One term, whose full stop is optional, and the names of its variables. Throws BadInput.
    std::pair<Statement, std::vector<Symbol>> read(std::string_view text);

    /// What a ball that nothing caught means, and where it was thrown.
    std::string explainWithPlace(const Ball& ball);

    const Grammar& grammar;
    Watchdog watchdog;
    Program program;
    Machine machine;
    SyntaxArena syntax;
    FormArena forms;
};

/// Throws the first error as BadInput, if there is one.
void refuseErrors(const Diagnostics& diagnostics);

} // namespace gramwright
