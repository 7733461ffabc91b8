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
    /// `Tag forall Word ---> Entry do Goal`, as a clause of a relation with this name.
    std::optional<Statement> universal(Symbol relation);
    /// `Word ~~> Description`, as an entry that has its word in `phon`.
    Statement entry();
    /// `Name ## Mother ===> Lines`, as a rule whose mother has `dtrs` and `phon`.
    Statement rule();

private:
    Syntax make(std::string_view name, std::initializer_list<Syntax> arguments = {});
    Syntax newVariable();
    Statement finish(const Syntax& term) const { return {term, m_variableCount}; }
    std::optional<Statement> refuse(std::string message);

    ale::Translator::Context m_context;
    SyntaxArena& m_arena;
    Syntax m_term;
    std::uint32_t m_variableCount;
};

/// The relations and functions that rules written with `##` call.
std::string_view treeLibrary();

} // namespace gramwright::trale
