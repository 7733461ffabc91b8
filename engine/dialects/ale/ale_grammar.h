#pragma once

#include "engine/dialects/ale/lexical_rules.h"
#include "engine/dialects/compiled_grammar.h"
#include "engine/dialects/dialects.h"

namespace gramwright::ale {

/// A grammar in the language of ALE 3.2.1 (Carpenter and Penn 2001).
class AleGrammar : public CompiledGrammar {
public:
    bool compile(Compiling& compiling) override;
    ClauseForm readDescription(Run& run, std::string_view text) const override;
    TypedGoal readGoal(Run& run, std::string_view text) const override;
    std::unique_ptr<CommandSet> defineCommands(TopLevel& topLevel) const override;
    bool checkEntries(Run& run, std::string_view text, FileId file,
                      Diagnostics& diagnostics) const override;
    std::string whyItCannotGenerate() const override;
    Span constraintOn(TypeId type) const override;

    /// Lowers an input. Throws BadInput for the first fault that the work reports.
    void translate(Run& run, const Statement& input,
                   const std::function<void(Translator&)>& work) const;

    SyntaxArena syntax;
    Vocabulary vocabulary{grammar.program.symbols()};
    std::map<TypeId, Statement> constraints;
    std::vector<LexicalRuleParts> lexicalRuleParts; ///< In step with the grammar's lexical rules.
};

Evidence evidence(const GrammarFile& file);

} // namespace gramwright::ale
