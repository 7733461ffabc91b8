#pragma once

#include "engine/dialects/ale/translator.h"

namespace gramwright::ale {

/// `Name lex_rule Input **> Output if Condition morphs Morphs`.
struct LexicalRuleParts {
    Form input;
    Form output;
    Form condition;
    ClauseForm clause; ///< The whole, as LexicalRule needs it.
    /// The clause's variable for `In-Out`, the patterns that matched, if any relation wants them.
    std::optional<Form> patterns;
};

/// Nothing after an error.
std::optional<LexicalRuleParts> translateLexicalRule(Translator& translator,
                                                     const std::string& name);

} // namespace gramwright::ale
