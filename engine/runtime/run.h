#pragma once

#include "engine/grammar/compiler.h"
#include "engine/lexicon/lexicon.h"
#include "engine/machine/snapshot.h"
#include "engine/reader/syntax.h"
#include "engine/values/request.h"

namespace gramwright {

class CompiledGrammar;
class FrontEnd;
class RunObserver;

/// An input that cannot be read, or that uses a name which the grammar lacks.
class BadInput : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

class UnknownWord : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A ball that nothing caught, in words, for when the run that threw it is about to go.
class UncaughtBall : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// All that running inputs on a grammar may change. The grammar must outlive it.
struct Run {
    Run(const CompiledGrammar& source, const StopFlag* stop);
    /// Starts from the clauses and the lexicon of another run, which must not change meanwhile.
    Run(const Run& base, const StopFlag* stop);

    /// One term, whose full stop is optional, and the names of its variables. Throws BadInput.
    std::pair<Statement, std::vector<Symbol>> read(std::string_view text);

    /// What a ball that nothing caught means, and where it was thrown.
    std::string explainWithPlace(const Ball& ball);

    /// Compiles what a request runs, so that a debugger can step through it. The subject is what
    /// the steps call the clause's first argument.
    Routine compile(const ClauseForm& clause, std::string_view subject = {}) const;
    /// Calls `visit` at each solution, until it returns false. The clause has an argument for each
    /// of the values.
    void forEachSolution(const ClauseForm& clause, std::span<const NamedValue> values,
                         std::string_view subject, const std::function<bool()>& visit);
    /// Turns whatever a run can throw into a value.
    std::optional<Failure> guarded(const std::function<void()>& work);
    Scratch scratch() { return {program, forms, watchdog, definitions}; }

    const CompiledGrammar& compiled;
    const FrontEnd& frontEnd;
    const Grammar& grammar;
    const Lexicon* lexicon;          ///< The grammar's, unless a top level has changed it.
    RunObserver* observer = nullptr; ///< The debugger, if it is following.
    Watchdog watchdog;
    Program program;
    Machine machine;
    SyntaxArena syntax;
    FormArena forms;
    std::vector<Definition> definitions; ///< Of the procedures that this run has added.
};

std::vector<Cell> valuesOf(std::span<const NamedValue> variables);

/// The first error in reading an input, with its column.
BadInput unreadable(std::string_view input, const Diagnostics& diagnostics);
/// Throws the first error as BadInput, if there is one.
void refuseErrors(const Diagnostics& diagnostics);

} // namespace gramwright
