#pragma once

#include "engine/constraints/predicates.h"
#include "engine/dialects/compiled_grammar.h"
#include "engine/dialects/cup/translator.h"
#include "engine/dialects/dialects.h"

namespace gramwright::cup {

/// A program in cu-Prolog (Tsuda 1992).
class CupGrammar : public CompiledGrammar {
public:
    bool compile(Compiling& compiling) override;
    /// A description is a term.
    ClauseForm readDescription(Run& run, std::string_view text) const override;
    TypedGoal readGoal(Run& run, std::string_view text) const override;
    std::vector<std::string> wordsOf(std::string_view sentence) const override;
    std::unique_ptr<Parse> beginParse(Run& run, const Request& request,
                                      std::vector<std::string> words) const override;
    bool answer(Run& run, const Request& request, ResultSink& sink) const override;
    std::unique_ptr<CommandSet> defineCommands(TopLevel& topLevel) const override;

    Vocabulary vocabulary;
    constraints::Predicates predicates; ///< Those that have no flaw.
};

Evidence evidence(const GrammarFile& file);

} // namespace gramwright::cup
