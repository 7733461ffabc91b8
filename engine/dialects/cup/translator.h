#pragma once

#include "engine/dialects/cup/clause_reader.h"
#include "engine/grammar/form.h"
#include "engine/grammar/mentions.h"
#include "engine/machine/program.h"

namespace gramwright::cup {

/// What the translation of a clause must know of the others.
struct Vocabulary {
    /// Why a constraint may not call a predicate.
    struct Flaw {
        Functor culprit; ///< A cut, a built-in predicate or an undefined one, that it leads to.
        Span span;
    };

    std::set<Functor> defined;
    std::map<Functor, Flaw> flaws;
};

/// `=`, `true` and `fail`, which a constraint may use besides the grammar's own predicates.
bool isLogical(const Syntax& goal);
/// An atom or a compound that is no list, PST or string.
bool isLiteral(const Syntax& term, const SymbolTable& symbols);

/// Lowers clauses to forms. A step of the derivation is a unification and then a call of
/// `$constrain`, which adds the clause's constraint and transforms what the step has changed:
///
///     p(X) :- q(X) ; X = f(Y), c(Y).        p(X) :- X = f(Y), $constrain([c(Y)]), q(X).
class Translator {
public:
    struct Context {
        Program& program;
        const Vocabulary& vocabulary;
        FormArena& forms;
        Diagnostics& diagnostics;
        Mentions& mentions;
    };

    explicit Translator(Context context) : m_context(context) {}

    /// A query gets no arguments.
    ClauseForm clause(const WrittenClause& written);
    /// The clause as data: its one argument is `$record(Head, Literals...)`, once the equations
    /// have been applied.
    ClauseForm hornClause(const WrittenClause& written);
    Form term(const Syntax& term);

    /// The goals so far whose predicates are defined nowhere.
    const std::vector<Syntax>& undefinedGoals() const { return m_undefinedGoals; }

private:
    using Unlowered = std::vector<std::pair<const Syntax*, Form*>>;

    Form constraint(std::span<const Syntax> goals);
    std::optional<Form> obstacleTo(const Syntax& literal);
    Form logical(const Syntax& goal);
    Form goal(const Syntax& goal);
    void lowerGoal(const Syntax& source, Form& form, Unlowered& waiting);
    void lowerControl(const Syntax& source, Form& form, Unlowered& waiting);
    Form call(const Syntax& literal);
    Form thenConstrain(const Form& step);
    bool checkLiteral(const Syntax& goal);
    bool isDefined(Functor functor) const;
    std::string describe(Functor functor) const;

    Context m_context;
    std::vector<Syntax> m_undefinedGoals;
};

} // namespace gramwright::cup
