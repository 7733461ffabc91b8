#include "engine/dialects/ud/agenda.h"

#include "engine/dialects/ud/values.h"
#include "engine/machine/open_values.h"
#include "engine/machine/tracer.h"
#include "engine/print/line_form.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <unordered_set>

namespace gramwright::ud {

namespace {

using Readiness = LazyConstraint::Readiness;
using Roots = std::vector<Address>;

std::vector<Cell> argumentsOf(const Store& store, Cell goal) {
    std::vector<Cell> arguments;
    for (std::uint32_t index = 1; index < store.functorOf(goal).arity; ++index)
        arguments.push_back(store.argument(goal, index));
    return arguments;
}

std::optional<Roots> awaitedByJoin(const Store& store, std::span<const Cell> arguments) {
    Roots roots;
    for (const Cell argument : arguments) {
        const Value value = store.deref(argument);
        if (value.cell.is(Tag::Variable) || value.cell.is(Tag::AtomSet))
            roots.push_back(value.at);
        else if (!isAtom(value.cell))
            return std::nullopt; // Ready to fail.
    }
    const auto isKnown = [&](std::size_t index) {
        return isAtom(store.deref(arguments[index]).cell);
    };
    if (isKnown(2) || (isKnown(0) && isKnown(1)))
        return std::nullopt;
    return roots;
}

/// The roots whose change could make a constraint ready, or nothing if it is ready now.
std::optional<Roots> awaited(const Store& store, const LazyConstraint& constraint,
                             std::span<const Cell> arguments) {
    if (constraint.readiness == Readiness::Joined)
        return awaitedByJoin(store, arguments);
    if (constraint.readiness == Readiness::Guarded) {
        Roots roots;
        for (const std::uint32_t guard : constraint.guards) {
            const Value value = store.deref(arguments[guard]);
            if (!value.cell.is(Tag::Variable))
                return std::nullopt;
            roots.push_back(value.at);
        }
        return roots;
    }
    const Heap& heap = store.heap();
    const Value name = store.deref(arguments[1]);
    const bool isNamed = constraint.readiness == Readiness::Named;
    const Value value = isNamed ? name : store.deref(arguments[0]);
    const bool waits = value.cell.is(Tag::Variable) ||
                       (isNamed ? value.cell.is(Tag::AtomSet) && atomsOf(heap, value).excludes
                                : value.cell.is(Tag::Record) && !closedTypeOf(heap, value) &&
                                      findAttribute(heap, value, name.cell.symbol()) == 0);
    return waits ? std::optional(Roots{value.at}) : std::nullopt;
}

bool fitsAHead(Machine& machine, const LazyConstraint& constraint,
               std::span<const Cell> arguments) {
    return !constraint.heads ||
           machine.mayHold(constraint.heads->procedure(),
                           machine.store().newCompound("$record"_sym, arguments));
}

void suspend(Store& store, Cell goal, Roots roots, Address home) {
    roots.push_back(home);
    std::ranges::sort(roots);
    roots.erase(std::ranges::unique(roots).begin(), roots.end());
    store.suspend(goal, roots);
}

void reportSuspension(Machine& machine, std::span<const Cell> arguments) {
    const Symbol name = machine.currentProcedure().functor.name;
    const std::vector<std::string_view> pieces = piecesOf(machine.symbols().name(name));
    machine.tracer()->report({StepKind::Suspend,
                              fmt::format("suspend goal, {}", fmt::join(pieces, "_")),
                              machine.callSite(),
                              pieces.size() == 1 ? machine.store().newCompound(name, arguments)
                                                 : machine.store().newList(arguments)});
}

/// Where goals hang on a value: its own root, or the first in a list or tree. If it has none, it
/// can neither wake a goal nor keep one.
std::optional<Value> hookOf(const Store& store, Cell value) {
    if (const Value own = store.deref(value); own.cell.isRoot())
        return own;
    std::unordered_set<Address> seen;
    for (std::vector<Cell> waiting{value}; !waiting.empty();) {
        const Value next = store.deref(waiting.back());
        waiting.pop_back();
        if (next.cell.isRoot())
            return next;
        const Store::Parts parts = store.partsOf(next);
        if (seen.insert(parts.first).second) {
            for (std::uint32_t index = parts.count; index-- > 0;)
                waiting.push_back(Cell::ref(parts.first + static_cast<Address>(index)));
        }
    }
    return std::nullopt;
}

/// Adds to the goals those that hang on a value, which then wait no more.
void takeGoals(Store& store, Cell value, std::vector<Cell>& goals) {
    const std::optional<Value> hook = hookOf(store, value);
    if (!hook || hook->cell.watchers() == 0)
        return;
    for (const Store::Suspension& suspension : store.waiting(hook->cell.watchers())) {
        store.heap().set(suspension.identity, Cell::atom("true"_sym));
        goals.push_back(suspension.goal);
    }
    store.heap().set(hook->at, hook->cell.withWatchers(0));
}

} // namespace

void Agenda::defineProcedures(Grammar& grammar) {
    Program& program = grammar.program;
    const auto defineNative = [&](std::uint32_t arity, Native native) {
        const ProcedureId id = program.addAnonymous({"$goal"_sym, arity});
        program.edit(id).native = std::move(native);
        return id;
    };
    m_carry = defineNative(2, [this](Machine& machine) {
        Store& store = machine.store();
        std::vector<Cell> goals = take(store, machine.argument(0));
        for (Cell rest = machine.value(1).cell; rest != emptyList;
             rest = store.deref(store.argument(rest, 1)).cell)
            takeGoals(store, store.argument(rest, 0), goals);
        return hang(machine, goals, machine.argument(0));
    });
    m_deepen = defineNative(3, [this](Machine& machine) { return beginRound(machine); });
    const ProcedureId force = defineNative(1, [this](Machine& machine) {
        const Cell goal = machine.value(0).cell;
        machine.tailCall(machine.program().procedure(constraintOf(machine.store(), goal).expansion),
                         argumentsOf(machine.store(), goal));
        return true;
    });

    // forceAll(Goals, Value, Rounds, Until) expands each goal once, and goes on to the next round.
    FormArena& forms = grammar.forms;
    const Form value = Form::variable(0);
    const Form rounds = Form::variable(1);
    const Form until = Form::variable(2);
    const Form goal = Form::variable(3);
    const Form rest = Form::variable(4);
    m_forceAll = program.addAnonymous({"$goal"_sym, 4});
    grammar.define(m_forceAll, {{Form::atomic(emptyList), value, rounds, until},
                                forms.call(m_deepen, {value, rounds, until}),
                                3});
    grammar.define(m_forceAll, {{forms.compound("."_sym, {goal, rest}), value, rounds, until},
                                forms.all({forms.call(force, {goal}),
                                           forms.call(m_forceAll, {rest, value, rounds, until})}),
                                5});
}

void Agenda::defineGate(Program& program, ProcedureId gate, LazyConstraint constraint) {
    const LazyConstraint& kept = m_constraints.emplace(gate, std::move(constraint)).first->second;
    program.edit(gate).native = [this, gate, &kept](Machine& machine) {
        return pass(machine, gate, kept);
    };
}

std::vector<Cell> Agenda::take(Store& store, Cell value) {
    std::vector<Cell> goals;
    takeGoals(store, Cell::ref(agendaRoot), goals);
    takeGoals(store, value, goals);
    return goals;
}

const LazyConstraint& Agenda::constraintOf(const Store& store, Cell goal) const {
    return m_constraints.at(
        static_cast<ProcedureId>(store.deref(store.argument(goal, 0)).cell.integer()));
}

bool Agenda::pass(Machine& machine, ProcedureId gate, const LazyConstraint& constraint) {
    Store& store = machine.store();
    std::vector<Cell> arguments(machine.currentProcedure().functor.arity);
    for (std::uint32_t index = 0; index < arguments.size(); ++index)
        arguments[index] = machine.value(index).handle();
    std::optional<Roots> roots = awaited(store, constraint, arguments);
    if (!roots) {
        machine.tailCall(machine.program().procedure(constraint.expansion), arguments);
        return true;
    }
    if (!fitsAHead(machine, constraint, arguments))
        return false;
    suspend(store, store.newGoal(gate, arguments), *std::move(roots), agendaRoot);
    if (machine.tracer() != nullptr)
        reportSuspension(machine, arguments);
    return true;
}

/// A goal sleeps through changes to its other arguments, so this is where it must fit a head again.
bool Agenda::hang(Machine& machine, std::span<const Cell> goals, Cell carrier) const {
    if (goals.empty())
        return true;
    Store& store = machine.store();
    const std::optional<Value> hook = hookOf(store, carrier);
    for (const Cell goal : goals) {
        const LazyConstraint& constraint = constraintOf(store, goal);
        const std::vector<Cell> arguments = argumentsOf(store, goal);
        if (!fitsAHead(machine, constraint, arguments))
            return false;
        if (hook)
            suspend(store, goal, awaited(store, constraint, arguments).value_or(Roots{}), hook->at);
    }
    return true;
}

/// All the round's goals are taken at its start, so that none is expanded twice, and none that the
/// round itself leaves waiting is expanded at all.
bool Agenda::beginRound(Machine& machine) const {
    Store& store = machine.store();
    const Cell value = machine.argument(0);
    const Cell until = machine.argument(2);
    const std::int64_t rounds =
        isAtom(store.deref(until).cell) ? 0 : machine.value(1).cell.integer();
    std::vector<Cell> forced;
    std::vector<Cell> others;
    for (const Cell goal : take(store, value)) {
        const Readiness readiness = constraintOf(store, goal).readiness;
        const bool canExpand = readiness == Readiness::Guarded || readiness == Readiness::Descended;
        (rounds > 0 && canExpand ? forced : others).push_back(goal);
    }
    if (forced.empty())
        return hang(machine, others, value);
    if (!hang(machine, others, Cell::ref(agendaRoot)))
        return false;
    const std::array arguments{store.newList(forced), value, Cell::integer(rounds - 1), until};
    machine.tailCall(machine.program().procedure(m_forceAll), arguments);
    return true;
}

} // namespace gramwright::ud
