#pragma once

#include "engine/dialects/dialects.h"
#include "engine/dialects/gulp/survey.h"
#include "engine/dialects/gulp/translator.h"
#include "engine/dialects/gulp/vocabulary.h"

namespace gramwright::gulp {

/// A Prolog program, perhaps with feature structures. It parses with its own grammar rules.
class GulpGrammar : public FrontEnd {
public:
    bool compile(Compiling& compiling) override;

    ClauseForm readDescription(Run& run, std::string_view text) const override;
    TypedGoal readGoal(Run& run, std::string_view text) const override;

    /// As Run::read, with the structures translated.
    std::pair<Statement, std::vector<Symbol>> read(Run& run, std::string_view text,
                                                   Translator::Place place) const;

    /// The program that builds trees; see derivation.h. It is made when it is first needed.
    const Program& noting(const Watchdog& watchdog) const;

    Style style;
    SyntaxArena syntax;
    std::vector<Statement> rules; ///< Those written with `-->`.
    Vocabulary vocabulary;
    Lazy<std::string> usualRoot; ///< The nonterminal to parse where a request names none.

private:
    Lazy<Program> m_noting;
};

/// The role of each token of a program, in order. The text need not be well formed.
std::vector<Highlight> roles(std::string_view text);

/// Has a top level translate its queries, and gives it the commands that deal with files.
std::unique_ptr<CommandSet> makeCommands(const GulpGrammar& compiled, TopLevel& topLevel);

} // namespace gramwright::gulp
