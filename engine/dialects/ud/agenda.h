#pragma once

// Lazy evaluation (Johnson and Rosner 1989, section 4.1).
//
// A constraint that may have to wait is called through a *gate*, a native that asks whether it is
// ready. If so, the constraint's *expansion* is due. If not, the gate suspends a call of itself on
// the values that could make it ready. Readiness only grows with information, so the results do not
// depend on the order in which constraints are met.
//
// Nor does whether the search ends. An expansion that may recur joins a queue, which is served once
// the whole body has been met, so that no recursion keeps another constraint from failing.
//
// Each waiting goal also hangs on the store's agenda, because a goal must be found even if no
// structure leads to it. An edge keeps only what its category leads to, so a rule ends by moving
// the agenda's goals to the mother.

#include "engine/grammar/compiler.h"
#include "engine/grammar/grammar.h"
#include "engine/machine/machine.h"

#include <map>

namespace gramwright::ud {

struct LazyConstraint {
    enum class Readiness : std::uint8_t {
        Guarded,   ///< One of the guards is not top.
        Joined,    ///< Of two operands and a result: the result is an atom, or both operands are.
        Named,     ///< The second argument is neither top nor a negation.
        Descended, ///< The first argument has the attribute that the second names, or never can.
    };

    Readiness readiness = Readiness::Guarded;
    ProcedureId expansion = 0;
    std::vector<std::uint32_t> guards;
    /// If there is one, it must hold of a compound of the arguments for as long as they wait.
    std::optional<Routine> heads;
    ProcedureId turn = 0; ///< The expansion, and then the rest of the queue. The agenda makes it.
};

/// A grammar's lazy constraints, and the procedures that look after those that wait. It must not
/// move, since the natives point to it.
class Agenda {
public:
    Agenda() = default;
    Agenda(const Agenda&) = delete;
    Agenda& operator=(const Agenda&) = delete;

    void defineProcedures(Program& program);
    void defineGate(Program& program, ProcedureId gate, LazyConstraint constraint);

    /// The body, none of whose recursive goals is expanded before its end.
    Form fairly(FormArena& forms, const Form& body) const;
    /// A goal that holds recursive goals back until a `carry` or `deepen`, which must follow.
    Form holding(FormArena& forms) const { return forms.call(m_hold, {}); }

    /// `carry(Mother, Daughters)` hangs on the mother all that waits, also on the list of
    /// daughters.
    ProcedureId carry() const { return m_carry; }
    /// `deepen(Value, Rounds, Until)` runs depth rounds and then carries what is left to the value.
    /// It stops early if `Until` has become an atom.
    ProcedureId deepen() const { return m_deepen; }

    /// The goals on the agenda and those that were carried to a value. They wait no more.
    static std::vector<Cell> take(Store& store, Cell value);
    /// Has goals wait again, carried by a value. False if one fits no head.
    bool hang(Machine& machine, std::span<const Cell> goals, Cell carrier) const;

private:
    const LazyConstraint& constraintOf(const Store& store, Cell goal) const;
    static bool pass(Machine& machine, ProcedureId gate, const LazyConstraint& constraint);
    bool beginRound(Machine& machine) const;

    std::map<ProcedureId, LazyConstraint> m_constraints;
    ProcedureId m_carry = 0;
    ProcedureId m_deepen = 0;
    ProcedureId m_hold = 0;
    ProcedureId m_release = 0;
    ProcedureId m_serve = 0;
};

} // namespace gramwright::ud
