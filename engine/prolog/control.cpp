// Calling terms, catching balls and collecting solutions. system.pl builds on these.

#include "engine/grammar/lowering.h"
#include "engine/prolog/builtins.h"
#include "engine/prolog/errors.h"
#include "engine/prolog/modules.h"
#include "engine/prolog/terms.h"

namespace gramwright {

namespace {

/// The control construct with the module before each of its goals.
Cell withModuleInside(Store& store, Cell construct, Symbol module) {
    const Cell result = store.newVariable();
    for (std::vector<std::pair<Cell, Cell>> waiting{{construct, result}}; !waiting.empty();) {
        const Cell goal = store.deref(waiting.back().first).handle();
        const Cell place = waiting.back().second;
        waiting.pop_back();
        if (!isCallable(goal) || !isControlConstruct(store.functorOf(goal))) {
            store.unify(place, store.newCompound(":"_sym, {Cell::atom(module), goal}));
            continue;
        }
        const Functor functor = store.functorOf(goal);
        const Cell copy =
            store.newCompound(functor.name, std::vector(functor.arity, Cell::variable()));
        store.unify(place, copy);
        for (std::uint32_t index = 0; index < functor.arity; ++index)
            waiting.emplace_back(store.argument(goal, index), store.argument(copy, index));
    }
    return result;
}

/// call/N. A control construct goes to the interpreter in system.pl.
bool call(Machine& machine, ProcedureId interpreter) {
    Store& store = machine.store();
    const auto [module, goal] = qualifiedBy(machine, machine.argument(0));
    if (!isCallable(goal))
        raiseTypeError(machine, "callable", goal);

    const std::uint32_t own = store.functorOf(goal).arity;
    const Functor functor{store.functorOf(goal).name,
                          own + machine.currentProcedure().functor.arity - 1};
    std::array<Cell, 8> few; // Most calls need no allocation.
    std::vector<Cell> many(functor.arity > few.size() ? functor.arity : 0);
    const std::span<Cell> arguments(many.empty() ? few.data() : many.data(), functor.arity);
    for (std::uint32_t index = 0; index < functor.arity; ++index)
        arguments[index] =
            index < own ? store.argument(goal, index) : machine.argument(index - own + 1);

    Program& program = machine.program();
    if (isControlConstruct(functor)) {
        const Cell construct = store.newCompound(functor.name, arguments);
        machine.tailCall(program.procedure(interpreter),
                         {{module ? withModuleInside(store, construct, *module) : construct}});
    } else {
        machine.tailCall(program.procedure(calledProcedure(program, {module, functor})), arguments);
    }
    return true;
}

bool stripModule(Machine& machine) {
    const auto [module, term] = qualifiedBy(machine, machine.argument(0));
    return machine.unifyArgument(1, module ? Cell::atom(*module) : atom(machine, "user")) &&
           machine.unifyArgument(2, term);
}

/// '$check_phrase'(+Body, ?Words, ?Rest)
bool checkPhrase(Machine& machine) {
    Store& store = machine.store();
    if (store.deref(qualifiedBy(machine, machine.argument(0)).term).cell.is(Tag::Variable))
        raiseUnbound(machine);
    for (const Value words : {machine.value(1), machine.value(2)}) {
        if (words.cell.is(Tag::Variable) || words.cell == Cell::atom("[]"_sym) ||
            store.isCompound(words.cell, "."_sym, 2))
            continue;
        SymbolTable& symbols = machine.symbols();
        const Cell fault = store.newCompound(symbols.intern("type_error"),
                                             {atom(machine, "list"), words.handle()});
        const Cell context = store.newCompound(symbols.intern("context"),
                                               {atom(machine, "phrase"), store.newVariable()});
        machine.raise(store.newCompound("error"_sym, {fault, context}));
    }
    return true;
}

/// Fails if no ball is on its way, and throws it on if the catcher does not fit.
bool caught(Machine& machine) {
    std::optional<Ball> ball = machine.takeBall();
    if (!ball)
        return false;
    const Cell term = machine.store().heap().thaw(ball->term);
    if (!machine.store().unifiable(machine.argument(0), term))
        throw Ball(*std::move(ball));
    return machine.unifyArgument(0, term);
}

std::size_t bytesOf(const Frozen& solution) {
    return 2 * sizeof(Frozen) + solution.size() * sizeof(Cell);
}

bool keepInBag(Machine& machine) {
    Frozen solution = machine.freezer().frozen(machine.argument(1));
    machine.runMemory().charge(bytesOf(solution));
    machine.bags()[static_cast<std::size_t>(machine.value(0).cell.integer())].push_back(
        std::move(solution));
    return true;
}

bool emptyBag(Machine& machine) {
    const auto bag = static_cast<std::size_t>(machine.value(0).cell.integer());
    std::vector<Cell> items;
    for (const Frozen& solution : machine.bags()[bag])
        items.push_back(machine.store().heap().thaw(solution));
    // Any bags after this one were abandoned by a ball.
    for (; machine.bags().size() > bag; machine.bags().pop_back()) {
        for (const Frozen& solution : machine.bags().back())
            machine.runMemory().release(bytesOf(solution));
    }
    return machine.unifyArgument(1, machine.store().newList(items, machine.argument(2)));
}

bool between(Machine& machine) {
    const std::int64_t low = integerOf(machine, machine.argument(0));
    const Cell limit = machine.value(1).cell;
    const bool isEndless = limit == atom(machine, "inf") || limit == atom(machine, "infinite");
    const std::int64_t high = isEndless ? std::numeric_limits<std::int64_t>::max()
                                        : integerOf(machine, machine.argument(1));
    if (!machine.value(2).cell.is(Tag::Variable)) {
        const std::int64_t given = integerOf(machine, machine.argument(2));
        return low <= given && given <= high;
    }
    const std::int64_t next = low + static_cast<std::int64_t>(machine.attempt());
    if (next < high)
        machine.retryWith(machine.attempt() + 1);
    return next <= high && machine.unifyArgument(2, Cell::integer(next));
}

} // namespace

void defineControl(Builtins& builtins) {
    constexpr std::uint32_t longestCall = 8;
    const ProcedureId interpreter = builtins.procedureId("$interpret", 1);
    for (std::uint32_t arity = 1; arity <= longestCall; ++arity)
        builtins.reserve("call", arity, [interpreter](Machine& m) { return call(m, interpreter); });

    builtins.reserve("$choices", 1,
                     [](Machine& m) { return m.unifyArgument(0, Cell::integer(m.choiceCount())); });
    builtins.reserve("$cut", 1, [](Machine& m) {
        m.cutTo(static_cast<std::uint32_t>(m.value(0).cell.integer()));
        return true;
    });
    // Drops the last of the choices counted, unless newer ones remain.
    builtins.reserve("$leave", 1, [](Machine& m) {
        if (m.value(0).cell.integer() == m.choiceCount())
            m.cutTo(m.choiceCount() - 1);
        return true;
    });
    builtins.reserve("throw", 1, [](Machine& m) -> bool {
        if (m.value(0).cell.is(Tag::Variable))
            raiseUnbound(m);
        m.raise(m.argument(0));
    });
    builtins.reserve("$caught", 1, caught);

    builtins.reserve("$new_bag", 1, [](Machine& m) {
        m.bags().emplace_back();
        return m.unifyArgument(0, Cell::integer(std::ssize(m.bags()) - 1));
    });
    builtins.reserve("$keep", 2, keepInBag);
    builtins.reserve("$empty_bag", 3, emptyBag);

    builtins.reserve("repeat", 0, [](Machine& m) {
        m.retryWith(1);
        return true;
    });
    builtins.offer("between", 3, between);

    builtins.offer("strip_module", 3, stripModule);
    builtins.reserve("$check_phrase", 3, checkPhrase);

    const ProcedureId freeze = builtins.procedureId("freeze", 2);
    builtins.reserve("$freeze", 2, [freeze](Machine& m) {
        const Cell goal = m.store().newGoal(freeze, {{m.argument(0), m.argument(1)}});
        m.store().suspend(goal, {{m.value(0).at}});
        return true;
    });
    builtins.reserve("$milliseconds", 1, [](Machine& m) {
        return m.unifyArgument(
            0, Cell::integer(static_cast<std::int64_t>(m.watchdog().elapsedSeconds() * 1000)));
    });
}

void defineCoroutines(Builtins& builtins) {
    const ProcedureId when = builtins.procedureId("when", 2);
    builtins.reserve("$when", 2, [when](Machine& m) {
        std::vector<Address> roots;
        for (const Cell variable : variablesOf(m.store(), m.argument(0), WithRecords::Yes))
            roots.push_back(variable.address());
        m.store().suspend(m.store().newGoal(when, {{m.argument(0), m.argument(1)}}), roots);
        return true;
    });
}

} // namespace gramwright
