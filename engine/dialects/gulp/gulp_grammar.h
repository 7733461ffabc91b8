#pragma once

#include "engine/dialects/compiled_grammar.h"
#include "engine/dialects/gulp/survey.h"
#include "engine/dialects/gulp/translator.h"
#include "engine/dialects/gulp/vocabulary.h"

#include <mutex>

namespace gramwright::gulp {

/// A Prolog program, perhaps with feature structures. It parses with its own grammar rules.
class GulpGrammar : public CompiledGrammar {
public:
    bool compile(Compiling& compiling) override;

    ClauseForm readDescription(Run& run, std::string_view text) const override;
    TypedGoal readGoal(Run& run, std::string_view text) const override;
    std::optional<ClauseForm> rootOf(Run& run, const Request& request) const override;
    std::vector<std::string> wordsOf(std::string_view sentence) const override;
    std::unique_ptr<Parse> beginParse(Run& run, const Request& request,
                                      std::vector<std::string> words) const override;
    bool answer(Run& run, const Request& request, ResultSink& sink) const override;
    std::unique_ptr<CommandSet> defineCommands(TopLevel& topLevel) const override;
    std::size_t ruleCount() const override { return rules.size(); }
    std::string whyItCannotGenerate() const override {
        return "a grammar in Prolog generates by a query, such as phrase(s, Words)";
    }

    /// As Run::read, with the structures translated.
    std::pair<Statement, std::vector<Symbol>> read(Run& run, std::string_view text,
                                                   Translator::Place place) const;

    /// The program that builds trees; see derivation.h. It is made when it is first needed.
    const Program& noting(const Watchdog& watchdog) const;

    Style style;
    SyntaxArena syntax;
    std::vector<Statement> rules; ///< Those written with `-->`.
    Vocabulary vocabulary;

private:
    mutable std::mutex m_notingMutex;
    mutable std::unique_ptr<const Program> m_noting;
};

} // namespace gramwright::gulp
