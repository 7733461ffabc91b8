// What a program declares about its syntax: operators, and the flag double_quotes.

#include "engine/prolog/operators.h"

#include "engine/prolog/builtins.h"
#include "engine/prolog/errors.h"
#include "engine/prolog/modules.h"
#include "engine/prolog/terms.h"

#include <map>

namespace gramwright {

namespace {

constexpr std::array<std::string_view, 4> meaningsOfQuotes{"string", "codes", "chars", "atom"};

/// No other flag changes anything here.
bool setFlag(Machine& machine) {
    if (machine.value(0).cell != atom(machine, "double_quotes"))
        return true;
    const auto* const meaning = std::ranges::find(
        meaningsOfQuotes, machine.symbols().name(symbolOf(machine, machine.argument(1))));
    if (meaning == meaningsOfQuotes.end())
        raiseDomainError(machine, "choice_of_string,_codes,_chars_or_atom", machine.argument(1));
    machine.noteSideEffect();
    OperatorTable table = *machine.program().operators();
    table.doubleQuotes = static_cast<DoubleQuotes>(meaning - meaningsOfQuotes.begin());
    machine.program().setOperators(std::move(table));
    return true;
}

bool currentFlag(Machine& machine) {
    const auto meaning = static_cast<std::size_t>(machine.program().operators()->doubleQuotes);
    return machine.unifyArgument(0, atom(machine, "double_quotes")) &&
           machine.unifyArgument(1, atom(machine, meaningsOfQuotes.at(meaning)));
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

void declareOperators(Machine& machine, Cell priority, Cell associativity, Cell names) {
    const std::int64_t number = integerOf(machine, priority);
    if (number < 0 || number > Operator::maxPriority)
        raiseDomainError(machine, "operator_priority", priority);
    const std::optional<Associativity> kind =
        associativityNamed(machine.symbols().name(symbolOf(machine, associativity)));
    if (!kind)
        raiseDomainError(machine, "operator_specifier", associativity);

    machine.noteSideEffect();
    OperatorTable table = *machine.program().operators();
    names = qualifiedBy(machine, names).term;
    for (const Cell item : names.is(Tag::Atom) ? std::vector{names} : itemsOf(machine, names)) {
        const Symbol name = symbolOf(machine, qualifiedBy(machine, item).term);
        if (name == ","_sym)
            raisePermissionError(machine, "modify", "operator", item);
        table.define(static_cast<int>(number), *kind, {machine.symbols().name(name)});
    }
    machine.program().setOperators(std::move(table));
}

void defineOperators(Builtins& builtins) {
    builtins.reserve("op", 3, [](Machine& m) {
        declareOperators(m, m.argument(0), m.argument(1), m.argument(2));
        return true;
    });
    builtins.offer("set_prolog_flag", 2, setFlag);
    builtins.offer("current_prolog_flag", 2, currentFlag);
    builtins.reserve("$operators", 1, listAll);
}

} // namespace gramwright
