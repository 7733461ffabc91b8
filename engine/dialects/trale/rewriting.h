#pragma once

// Each of these puts one of TRALE's declarations in ALE's terms, or gives nothing after an error.

#include "engine/dialects/ale/translator.h"

namespace gramwright::trale {

class Rewriter {
public:
    Rewriter(const ale::Translator::Context& context, SyntaxArena& arena,
             const Statement& statement);

    /// `If *> Then`, as a constraint on the type that If implies.
    std::optional<Statement> implication();
    /// `fun name(+, -)`, as a function with a goal.
    std::optional<Statement> function();
    /// `Tag forall Pattern do Goal`, as the clause that universals.h shows, given the pattern's
    /// descriptions. For a lexical rule, the clause's last argument must match its morphs.
    Statement universal(Symbol relation, std::initializer_list<Syntax> descriptions,
                        const std::optional<Syntax>& morphs = std::nullopt);
    /// `Word ~~> Description`, as an entry that has its word in `phon`.
    Statement entry();
    /// `Name ## Mother ===> Lines`, as a rule whose mother has `dtrs` and `phon`.
    Statement rule();

    std::optional<Statement> refuse(std::string message);

private:
    Syntax make(std::string_view name, std::initializer_list<Syntax> arguments = {});
    Syntax newVariable();
    Statement finish(const Syntax& term) const { return {term, m_variableCount}; }

    ale::Translator::Context m_context;
    SyntaxArena& m_arena;
    Syntax m_term;
    std::uint32_t m_variableCount;
};

/// The relation and function that join two lists of daughters.
std::string_view joinLibrary();
/// The others that rules written with `##` call.
std::string_view treeLibrary();

} // namespace gramwright::trale
