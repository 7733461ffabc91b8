#pragma once

#include "engine/dialects/ale/lexical_rules.h"
#include "engine/dialects/dialects.h"

namespace gramwright::ale {

/// A grammar in the language of ALE 3.2.1 (Carpenter and Penn 2001).
class AleGrammar : public FrontEnd {
public:
    bool compile(Compiling& compiling) override;
    ClauseForm readDescription(Run& run, std::string_view text) const override;
    TypedGoal readGoal(Run& run, std::string_view text) const override;
    bool checkEntries(Run& run, std::string_view text, FileId file,
                      Diagnostics& diagnostics) const override;

    /// Lowers an input. Throws BadInput for the first fault that the work reports.
    void translate(Run& run, const Statement& input,
                   const std::function<void(Translator&)>& work) const;

    /// Builds the entries in some text, and hands over any other statement.
    void addEntries(Run& run, std::string_view text, FileId file, Diagnostics& diagnostics,
                    Lexicon& target, const std::function<void(const Statement&)>& onOther) const;

    SyntaxArena syntax;
    Vocabulary vocabulary{grammar.program.symbols()};

    std::vector<LexicalRuleParts> lexicalRuleParts; ///< In step with the grammar's lexical rules.
};

Evidence evidence(const GrammarFile& file);

/// What each token of an ALE or TRALE grammar is, as far as its neighbours tell. The text need not
/// be well formed.
std::vector<Highlight> roles(std::string_view text);

} // namespace gramwright::ale
