#pragma once

#include "engine/dialects/cup/cup_grammar.h"
#include "engine/dialects/top_level.h"

namespace gramwright::cup {

/// cu-Prolog's top level. The predicates that one query derives stay, for later ones to call.
class Commands : public CommandSet {
public:
    Commands(const CupGrammar& compiled, TopLevel& topLevel);

    std::vector<std::string_view> furtherNames() const override { return {"expand", "listing"}; }
    std::optional<bool> solve(const std::string& text) override;

private:
    enum class Kind : std::uint8_t { Answer, Transformation, Instance };

    bool ask(const WrittenClause& query, Kind kind);
    bool show(std::span<const NamedValue> variables, Kind kind);
    void list(const Syntax& name);
    void showHelp();
    void adoptDerived(const WrittenClause& query);
    void define(const constraints::Predicate& derived);

    const CupGrammar& m_compiled;
    Run& m_run;
    Dialogue& m_dialogue;
    Vocabulary m_vocabulary; ///< With the derived predicates that a query has named.
    std::optional<WrittenClause> m_lastQuery;
};

} // namespace gramwright::cup
