#pragma once

#include "engine/dialects/ale/ale_grammar.h"

namespace gramwright::trale {

/// A grammar in the language of TRALE, which is ALE's with implications, delays and more.
class TraleGrammar : public ale::AleGrammar {
public:
    bool compile(Compiling& compiling) override;
};

Evidence evidence(const GrammarFile& file);

} // namespace gramwright::trale
