// op/3, and the table that current_op/3 searches.

#include "engine/prolog/builtins.h"
#include "engine/prolog/errors.h"
#include "engine/prolog/terms.h"

#include <map>

namespace gramwright {

namespace {

bool declare(Machine& machine) {
    const std::int64_t priority = integerOf(machine, machine.argument(0));
    if (priority < 0 || priority > Operator::maxPriority)
        raiseDomainError(machine, "operator_priority", machine.argument(0));
    const std::optional<Associativity> associativity =
        associativityNamed(machine.symbols().name(symbolOf(machine, machine.argument(1))));
    if (!associativity)
        raiseDomainError(machine, "operator_specifier", machine.argument(1));

    machine.noteSideEffect();
    OperatorTable table = *machine.program().operators();
    const Cell names = machine.value(2).handle();
    for (const Cell name : names.is(Tag::Atom) ? std::vector{names} : itemsOf(machine, names)) {
        if (symbolOf(machine, name) == ","_sym)
            raisePermissionError(machine, "modify", "operator", name);
        table.define(static_cast<int>(priority), *associativity,
                     {machine.symbols().name(name.symbol())});
    }
    machine.program().setOperators(std::move(table));
    return true;
}

/// Gives a list of `op(Priority, Associativity, Name)`.
bool listAll(Machine& machine) {
    const OperatorTable::Entries& entries = machine.program().operators()->entries();
    std::vector<Cell> items;
    for (const auto& [name, uses] : std::map(entries.begin(), entries.end())) {
        for (const Operator each : {uses.prefix, uses.infix, uses.postfix}) {
            if (each) {
                items.push_back(machine.store().newCompound(
                    machine.symbols().intern("op"),
                    {Cell::integer(each.priority), atom(machine, nameOf(each.associativity)),
                     atom(machine, name)}));
            }
        }
    }
    return machine.unifyArgument(0, machine.store().newList(items));
}

} // namespace

void defineOperators(Builtins& builtins) {
    builtins.reserve("op", 3, declare);
    builtins.reserve("$operators", 1, listAll);
}

} // namespace gramwright
