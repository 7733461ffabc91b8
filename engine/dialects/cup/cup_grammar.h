#pragma once

#include "engine/constraints/predicates.h"
#include "engine/dialects/cup/translator.h"
#include "engine/dialects/dialects.h"

namespace gramwright::cup {

/// A program in cu-Prolog (Tsuda 1992).
class CupGrammar : public FrontEnd {
public:
    bool compile(Compiling& compiling) override;
    /// A description is a term.
    ClauseForm readDescription(Run& run, std::string_view text) const override;
    TypedGoal readGoal(Run& run, std::string_view text) const override;

    Vocabulary vocabulary;
    constraints::Predicates predicates; ///< Those that have no flaw.
};

Evidence evidence(const GrammarFile& file);

/// What each token of a cu-Prolog program is. The text need not be well formed.
std::vector<Highlight> roles(std::string_view text);

std::unique_ptr<CommandSet> makeCommands(const CupGrammar& compiled, TopLevel& topLevel);

/// Compiles each clause twice: to code for body goals, and to data for the transformer.
bool compileGrammar(CupGrammar& compiled, Compiling& compiling);

} // namespace gramwright::cup
