#pragma once

#include "engine/dialects/ale/ale_grammar.h"

namespace gramwright::trale {

/// A grammar in the language of TRALE, which is ALE's with implications, delays and more.
class TraleGrammar : public ale::AleGrammar {
public:
    bool compile(Compiling& compiling) override;
    /// Chosen by the sentence's last mark.
    std::string ownRoot(std::string_view sentence) const override;

    std::map<char, Span> roots; ///< By a mark; by 0 for any other sentence.
};

Evidence evidence(const GrammarFile& file);

} // namespace gramwright::trale
