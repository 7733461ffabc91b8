#pragma once

#include "engine/dialects/compiled_grammar.h"
#include "engine/dialects/dialects.h"
#include "engine/dialects/ud/vocabulary.h"

namespace gramwright::ud {

/// A grammar in the language of Johnson and Rosner (1989). docs/ud.md says what is our own.
class UdGrammar final : public CompiledGrammar {
public:
    bool compile(Compiling& compiling) override;

    ClauseForm readDescription(Run& run, std::string_view text) const override;
    TypedGoal readGoal(Run& run, std::string_view text) const override;
    std::optional<ClauseForm> rootOf(Run& run, const Request& request) const override;
    std::unique_ptr<Parse> beginParse(Run& run, const Request& request,
                                      std::vector<std::string> words) const override;
    bool answer(Run& run, const Request& request, ResultSink& sink) const override;
    std::unique_ptr<CommandSet> defineCommands(TopLevel& topLevel) const override;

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

} // namespace gramwright::ud
