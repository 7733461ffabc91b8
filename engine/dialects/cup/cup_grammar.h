#pragma once

#include "engine/constraints/predicates.h"
#include "engine/dialects/cup/translator.h"
#include "engine/dialects/dialects.h"
#include "engine/runtime/front_end.h"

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

} // namespace gramwright::cup
