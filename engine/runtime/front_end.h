#pragma once

#include "engine/grammar/compiling.h"
#include "engine/print/indented.h"
#include "engine/runtime/strategy.h"
#include "engine/suites/suite.h"

namespace gramwright {

/// What a grammar's own files say about how to show it and what to try it on.
struct Annotations {
    Hidden hidden;
    std::vector<SuiteItem> testItems;
    std::vector<SuiteItem> examples;
    /// The description of a sentence's readings, by its last mark; by 0 for any other sentence.
    std::map<char, Span> roots;
    std::map<TypeId, Span> constraints; ///< Each type's own, as it was written.
    std::size_t ruleCount = 0;          ///< Of rules that are not among Grammar::rules.
};

/// A dialect's part in a grammar: it lowers the files, and afterwards the inputs. Each dialect
/// derives one, which keeps what it needs for that, such as macros.
class FrontEnd {
public:
    virtual ~FrontEnd() = default;

    /// Fills the members below. Returns false if nothing can be run. Throws LimitReached and
    /// Stopped.
    virtual bool compile(Compiling& compiling) = 0;
    /// A clause of one argument. Throws BadInput.
    virtual ClauseForm readDescription(Run& run, std::string_view text) const = 0;
    /// Throws BadInput.
    virtual TypedGoal readGoal(Run& run, std::string_view text) const = 0;
    /// Reports the faults of some text as if it were in the grammar. Returns false if it holds more
    /// than lexical entries, which nothing else depends on, or if the dialect cannot do this.
    virtual bool checkEntries(Run& /*run*/, std::string_view /*text*/, FileId /*file*/,
                              Diagnostics& /*diagnostics*/) const {
        return false;
    }

    Grammar grammar;
    Lexicon lexicon;
    Annotations annotations;
    std::unique_ptr<const Strategy> strategy = std::make_unique<Strategy>();
};

/// A goal without a body yet, with an argument for each variable that an answer shows.
TypedGoal goalWithVariables(std::span<const Symbol> names, const SymbolTable& symbols);
/// The pair is as Run::read gives it.
TypedGoal prologGoal(Run& run, const std::pair<Statement, std::vector<Symbol>>& input);

} // namespace gramwright
