#pragma once

#include "engine/dialects/dialects.h"
#include "engine/dialects/ud/vocabulary.h"

namespace gramwright::ud {

/// A grammar in the language of Johnson and Rosner (1989). docs/ud.md says what is our own.
class UdGrammar final : public FrontEnd {
public:
    bool compile(Compiling& compiling) override;

    ClauseForm readDescription(Run& run, std::string_view text) const override;
    TypedGoal readGoal(Run& run, std::string_view text) const override;

    /// As readRoot, with the start symbol and the last rounds.
    std::optional<ClauseForm> rootOf(Run& run, const Request& request) const;

    /// The goal that ends a request: its depth rounds, after which a value carries the residue.
    Form lastRounds(FormArena& forms, const Request& request, const Form& carrier) const;

    Agenda agenda;
    Vocabulary vocabulary;
    std::optional<ProcedureId> start;
    std::optional<std::vector<Symbol>> semanticsPath;
    std::uint32_t depth = 0;
    /// The items that define each relation, type and rule, for the top level to show.
    std::multimap<std::string, Span, std::less<>> definitions;

private:
    /// Its arguments are `*` and then the variables that are shown.
    TypedGoal readBody(Run& run, std::string_view text) const;
};

Evidence evidence(const GrammarFile& file);

/// What each token of a UD grammar is, as far as its neighbours tell. The text need not be well
/// formed, nor hold the heading of its section.
std::vector<Highlight> roles(std::string_view text);

/// UD's top level. A line is one of a few commands, or else a body to solve.
std::unique_ptr<CommandSet> makeCommands(const UdGrammar& compiled, TopLevel& topLevel);

/// Reads the files and fills the grammar. An item with an error is left out. Returns false if no
/// file could be read.
bool compileGrammar(UdGrammar& compiled, Compiling& compiling);

} // namespace gramwright::ud
