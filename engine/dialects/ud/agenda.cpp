#include "engine/dialects/ud/agenda.h"

#include "engine/dialects/ud/ready_queue.h"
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

/// Gives the first goal of the queue its turn, which ends by calling this again.
bool serveQueue(Machine& machine) {
    Store& store = machine.store();
    ReadyQueue queue(store);
    if (const std::optional<Cell> goal = queue.isOpen() ? queue.pop() : std::nullopt) {
        const auto turn = static_cast<ProcedureId>(store.argument(*goal, 0).integer());
        machine.tailCall(machine.program().procedure(turn), argumentsOf(store, *goal));
    }
    return true;
}

bool holdQueue(Machine& machine) {
    ReadyQueue queue(machine.store());
    queue.open();
    queue.addHolders(1);
    return true;
}

bool releaseQueue(Machine& machine) {
    ReadyQueue queue(machine.store());
    return !queue.isOpen() || queue.addHolders(-1) > 0 || serveQueue(machine);
}

/// Gives a procedure the clause `procedure(Arguments) :- Body`, which the debugger does not show.
template <typename MakeBody>
void defineOver(Program& program, ProcedureId procedure, MakeBody makeBody) {
    const std::uint32_t arity = program.procedure(procedure).functor.arity;
    ClauseForm clause{.variableCount = arity};
    for (std::uint32_t index = 0; index < arity; ++index)
        clause.arguments.push_back(Form::variable(index));
    FormArena forms;
    clause.body = makeBody(forms, clause.arguments);
    program.addClause(procedure, compileClause(clause, program.types()));
}

} // namespace

void Agenda::defineProcedures(Program& program) {
    const auto defineNative = [&](std::uint32_t arity, Native native) {
        const ProcedureId id = program.addAnonymous({"$goal"_sym, arity});
        program.edit(id).native = std::move(native);
        return id;
    };
    m_serve = defineNative(0, serveQueue);
    m_hold = defineNative(0, holdQueue);
    m_release = defineNative(0, releaseQueue);
    const auto afterQueue = [&](std::uint32_t arity, Native native) {
        const ProcedureId rest = defineNative(arity, std::move(native));
        const ProcedureId whole = program.addAnonymous({"$goal"_sym, arity});
        defineOver(program, whole, [&](FormArena& forms, std::span<const Form> arguments) {
            return forms.all(
                {forms.call(m_serve, {}), forms.make(Form::Kind::Call, {}, arguments, rest)});
        });
        return whole;
    };
    m_carry = afterQueue(2, [this](Machine& machine) {
        Store& store = machine.store();
        std::vector<Cell> goals = take(store, machine.argument(0));
        for (Cell rest = machine.value(1).cell; rest != emptyList;
             rest = store.deref(store.argument(rest, 1)).cell)
            takeGoals(store, store.argument(rest, 0), goals);
        return hang(machine, goals, machine.argument(0));
    });
    m_deepen = afterQueue(3, [this](Machine& machine) { return beginRound(machine); });
}

Form Agenda::fairly(FormArena& forms, const Form& body) const {
    return forms.all({holding(forms), body, forms.call(m_release, {})});
}

void Agenda::defineGate(Program& program, ProcedureId gate, LazyConstraint constraint) {
    // It goes by the expansion's name, so that a limit can say what runs away.
    const Procedure& expansion = program.procedure(constraint.expansion);
    constraint.turn = program.addAnonymous(expansion.functor, expansion.space);
    defineOver(program, constraint.turn, [&](FormArena& forms, std::span<const Form> arguments) {
        return forms.all({forms.make(Form::Kind::Call, {}, arguments, constraint.expansion),
                          forms.call(m_serve, {})});
    });
    const LazyConstraint& kept = m_constraints.emplace(gate, std::move(constraint)).first->second;
    program.edit(gate).native = [gate, &kept](Machine& machine) {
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
    if (!roots && constraint.readiness != Readiness::Guarded) { // It soon ends by itself.
        machine.tailCall(machine.program().procedure(constraint.expansion), arguments);
        return true;
    }
    if (!roots) {
        ReadyQueue queue(store);
        const bool willBeServed = queue.isOpen();
        queue.open();
        queue.push(store.newGoal(constraint.turn, arguments));
        return willBeServed || serveQueue(machine);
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
    ReadyQueue queue(store);
    queue.open();
    for (const Cell goal : forced)
        queue.push(store.newGoal(constraintOf(store, goal).turn, argumentsOf(store, goal)));
    const std::array arguments{value, Cell::integer(rounds - 1), until};
    machine.tailCall(machine.program().procedure(m_deepen), arguments);
    return true;
}

} // namespace gramwright::ud
