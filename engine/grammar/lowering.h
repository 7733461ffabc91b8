#pragma once

#include "engine/grammar/form.h"
#include "engine/reader/syntax.h"

#include <deque>
#include <functional>

namespace gramwright {

struct Scope;

/// A term, with the scope that gives meaning to its variables.
struct Closure {
    const Syntax* term = nullptr;
    const Scope* scope = nullptr;

    const Syntax* operator->() const { return term; }
    /// An argument, resolved.
    Closure operator[](std::size_t index) const {
        return Closure{&(*term)[index], scope}.resolved();
    }
    /// What a macro's parameter stands for. Any other term is itself.
    Closure resolved(bool inTerm = false) const;
    /// The operands of a chain such as `a, b, c`, resolved, from left to right.
    std::vector<Closure> operands(Symbol binaryOperator) const;
};

/// The variables of one statement, or of one use of a macro.
struct Scope {
    std::uint32_t firstVariable = 0; ///< The form's number for the statement's variable 0.
    std::vector<Closure> arguments;  ///< By variable: what a parameter stands for, if it is one.
    const Scope* user = nullptr;     ///< For a macro: the scope of its use,
    const Syntax* use = nullptr;     ///< and the use itself.
    std::uint32_t depth = 0;
    bool substitutesInTermsOnly = false; ///< Elsewhere its parameters are variables.
};

/// Turns the syntax of one clause into forms, as far as the dialects agree: variables, terms, and
/// the control constructs of goals.
class Lowering {
public:
    /// Lowers a goal that is no control construct.
    using LeafLowering = std::function<Form(Closure)>;

    /// What the arena gains counts towards the memory limit while this lives.
    Lowering(FormArena& forms, Watchdog& watchdog);

    FormArena& forms() { return m_forms; }
    std::uint32_t variableCount() const { return m_variableCount; }

    Closure open(const Statement& statement) { return {&statement.term, &newScope(statement)}; }
    Scope& newScope(const Statement& statement);
    Form newVariable(Span span = {}) { return Form::variable(m_variableCount++, span); }

    static Form variable(Closure variable);
    Form term(Closure term);
    Form goal(Closure goal, const LeafLowering& lowerLeaf);

    /// Throws if a limit is reached. Substitution can multiply a text, so each loop calls this.
    void tick();

private:
    FormArena& m_forms;
    Watchdog& m_watchdog;
    MemoryAccount m_memory;
    std::size_t m_bytesCharged;
    std::uint32_t m_ticks = 0;
    std::deque<Scope> m_scopes;
    std::uint32_t m_variableCount = 0;
};

/// Whether a goal of this name is compiled in line, and so can be no procedure's.
bool isControlConstruct(Functor functor);

} // namespace gramwright
