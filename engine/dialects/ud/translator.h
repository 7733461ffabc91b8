#pragma once

#include "engine/dialects/ud/vocabulary.h"

namespace gramwright::ud {

/// Lowers one item to forms.
///
/// A term becomes a description that holds only equations. Whatever else is in it, such as a `++`
/// or a disjunction, leaves a variable in its place and becomes a goal of its own. That lets a
/// body be run with all its equations first, however it was written.
class Translator {
public:
    struct Context {
        SymbolTable& symbols;
        FormArena& forms;
        const Vocabulary& vocabulary;
        Diagnostics& diagnostics;
    };

    struct Goal {
        /// The cheaper goals, which narrow the choices of the others, run sooner.
        enum class Stage : std::uint8_t { Equation, Template, Choice, Recursion };

        Stage stage = Stage::Equation;
        Form form;
        const Constraint* source = nullptr; ///< Null for a goal that stood in the head.
    };

    /// Lowers the item's head and body.
    Translator(const Context& context, const Item& item);

    /// The descriptions of the head's terms. Those of a rule are variables.
    const std::vector<Form>& head() const { return m_head; }
    /// The goals, in the order in which they should run.
    const std::vector<Goal>& goals() const { return m_goals; }
    Form body() const;

    /// The variable for `*`.
    Form described() const { return Form::variable(m_described, m_item.name.span); }
    Form newVariable(Span span = {}) { return Form::variable(m_variableCount++, span); }
    std::uint32_t variableCount() const { return m_variableCount; }
    /// In the order of their first appearance, with their numbers.
    const std::vector<std::pair<Symbol, std::uint32_t>>& variables() const { return m_variables; }

    /// It uses a relation or type that there is not.
    bool hasFailed() const { return m_hasFailed; }

private:
    void numberVariables();
    void addConstraint(const Constraint& constraint);
    Form equation(const Constraint& constraint);
    void addCall(const Constraint& call);
    Form closedType(const Name& name);
    void reportUndefined(const Constraint& call);

    Form term(TermId id);
    void lowerParts(TermId id);
    Form lower(TermId id);
    std::vector<Form> partsOf(const Term& term) const;
    Form atoms(const Term& term);
    Form choice(TermId id);
    Form operation(const Term& term, ProcedureId gate);
    Form pathTo(const Term& path, Form value);
    Form step(TermId id, const Form& from, const Form& to);

    Context m_context;
    FormArena& m_forms;
    const Item& m_item;
    std::uint32_t m_variableCount = 0;
    std::uint32_t m_described = 0;
    std::vector<std::pair<Symbol, std::uint32_t>> m_variables;
    std::vector<Form> m_lowered;            ///< By term.
    std::vector<std::size_t> m_goalsBefore; ///< By term: how many there were when it was reached.
    std::vector<Form> m_head;
    std::vector<Goal> m_goals;
    bool m_hasFailed = false;
};

/// Lowers a rule that has daughters.
void addRule(const Item& item, const Translator::Context& context, const Agenda& agenda,
             Grammar& grammar);

} // namespace gramwright::ud
