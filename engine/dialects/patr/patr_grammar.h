#pragma once

#include "engine/dialects/dialects.h"
#include "engine/dialects/patr/translator.h"

namespace gramwright::patr {

/// The parts of a grammar that the top level can take from different files.
inline constexpr std::string_view lexiconPart = "lexicon";
inline constexpr std::string_view rulesPart = "rules";
inline constexpr std::string_view macrosPart = "macros";

/// A PATR-II grammar, in the notation of ProP (Carpenter 1989) or of Shieber (1986).
class PatrGrammar : public FrontEnd {
public:
    bool compile(Compiling& compiling) override;
    ClauseForm readDescription(Run& run, std::string_view text) const override;
    TypedGoal readGoal(Run& run, std::string_view text) const override;

    /// A clause of one argument, with a solution for each disjunct. Throws BadInput.
    ClauseForm lower(const Scratch& scratch, const Body& description, Span span = {}) const;

    SyntaxArena syntax;
    Vocabulary vocabulary;
    std::vector<Symbol> macroNames; ///< In the order of the grammar.
    std::vector<Named> words;
    std::vector<WrittenRule> writtenRules;            ///< In step with the grammar's rules.
    std::optional<std::vector<Symbol>> semanticsPath; ///< If the grammar declares one.
};

/// The role of each token of some statements, in whichever notation they are.
std::vector<Highlight> roles(std::string_view text);

/// Whether a text is in classic notation, and not in ProP's.
bool isClassic(std::string_view text);

Evidence evidence(const GrammarFile& file);

void compileGrammar(PatrGrammar& compiled, Compiling& compiling);

} // namespace gramwright::patr
