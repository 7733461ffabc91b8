// Testing, building and taking apart terms.

#include "engine/machine/comparison.h"
#include "engine/machine/open_values.h"
#include "engine/prolog/builtins.h"
#include "engine/prolog/errors.h"
#include "engine/prolog/terms.h"

namespace gramwright {

namespace {

/// A number of things to make, which counts against the memory limit before any is made.
std::size_t countOf(Machine& machine, Cell term) {
    const std::int64_t count = integerOf(machine, term);
    if (count < 0)
        raiseDomainError(machine, "not_less_than_zero", term);
    MemoryAccount(machine.watchdog()).charge(static_cast<std::size_t>(count) * 2 * sizeof(Cell));
    return static_cast<std::size_t>(count);
}

bool functor(Machine& machine) {
    Store& store = machine.store();
    const Value term = machine.value(0);
    if (term.cell.is(Tag::Compound)) {
        const Functor functor = store.functorOf(term.cell);
        return machine.unifyArgument(1, Cell::atom(functor.name)) &&
               machine.unifyArgument(2, Cell::integer(functor.arity));
    }
    if (!term.cell.is(Tag::Variable))
        return machine.unifyArgument(1, term.handle()) &&
               machine.unifyArgument(2, Cell::integer(0));

    const std::size_t arity = countOf(machine, machine.argument(2));
    if (!isAtomic(machine.value(1).cell) && !machine.value(1).cell.is(Tag::Record))
        raiseTypeError(machine, "atomic", machine.argument(1));
    if (arity == 0)
        return machine.unifyArgument(0, machine.argument(1));
    const std::vector<Cell> variables(arity, Cell::variable());
    return machine.unifyArgument(
        0, store.newCompound(symbolOf(machine, machine.argument(1)), variables));
}

bool arg(Machine& machine) {
    const Cell term = machine.value(1).cell;
    if (term.is(Tag::Record))
        return false;
    if (!term.is(Tag::Compound))
        raiseTypeError(machine, "compound", machine.argument(1));
    const std::uint32_t arity = machine.store().functorOf(term).arity;
    const bool enumerates = machine.value(0).cell.is(Tag::Variable);
    const std::int64_t number = enumerates ? static_cast<std::int64_t>(machine.attempt()) + 1
                                           : integerOf(machine, machine.argument(0));
    if (enumerates && number < arity)
        machine.retryWith(machine.attempt() + 1);
    return number >= 1 && number <= arity && machine.unifyArgument(0, Cell::integer(number)) &&
           machine.unifyArgument(
               2, machine.store().argument(term, static_cast<std::uint32_t>(number - 1)));
}

bool univ(Machine& machine) {
    Store& store = machine.store();
    const Value term = machine.value(0);
    if (term.cell.is(Tag::Compound)) {
        const Cell name = Cell::atom(store.functorOf(term.cell).name);
        return machine.unifyArgument(
            1, store.newList({{name}}, store.newList(argumentsOf(store, term.cell))));
    }
    if (!term.cell.is(Tag::Variable))
        return machine.unifyArgument(1, store.newList({{term.handle()}}));

    const std::vector<Cell> items = itemsOf(machine, machine.argument(1));
    if (items.empty())
        raiseDomainError(machine, "non_empty_list", machine.argument(1));
    if (items.size() == 1 && (isAtomic(items[0]) || store.deref(items[0]).cell.is(Tag::Record)))
        return machine.unifyArgument(0, items[0]);
    return machine.unifyArgument(
        0, store.newCompound(symbolOf(machine, items[0]), std::span(items).subspan(1)));
}

bool length(Machine& machine) {
    const ListPrefix prefix = listPrefix(machine.store(), machine.argument(0));
    const bool hasLength = !machine.value(1).cell.is(Tag::Variable);
    const std::int64_t known = std::ssize(prefix.items);
    const std::int64_t wanted = hasLength ? integerOf(machine, machine.argument(1))
                                          : known + static_cast<std::int64_t>(machine.attempt());
    if (prefix.isProper())
        return machine.unifyArgument(1, Cell::integer(known));
    if (!machine.store().deref(prefix.tail).cell.is(Tag::Variable))
        raiseTypeError(machine, "list", machine.argument(0));
    if (wanted < known)
        return false;
    if (!hasLength)
        machine.retryWith(machine.attempt() + 1);
    const std::vector<Cell> rest(countOf(machine, Cell::integer(wanted - known)), Cell::variable());
    return machine.store().unify(prefix.tail, machine.store().newList(rest)) &&
           machine.unifyArgument(1, Cell::integer(wanted));
}

bool numberVariables(Machine& machine) {
    Store& store = machine.store();
    std::int64_t next = integerOf(machine, machine.argument(1));
    for (const Cell variable : variablesOf(store, machine.argument(0)))
        store.unify(variable, store.newCompound("$VAR"_sym, {Cell::integer(next++)}));
    return machine.unifyArgument(2, Cell::integer(next));
}

bool isAcyclic(const Store& store, Cell term) {
    std::unordered_map<Address, bool> isOnPath;
    std::vector<std::pair<Cell, bool>> waiting{{term, false}};
    while (!waiting.empty()) {
        const auto [cell, isLeaving] = waiting.back();
        waiting.pop_back();
        const Store::Parts parts = store.partsOf(store.deref(cell));
        if (parts.count == 0)
            continue;
        const auto [entry, isNew] = isOnPath.emplace(parts.first, true);
        if (isLeaving) {
            entry->second = false;
        } else if (isNew) {
            waiting.emplace_back(cell, true);
            for (Address index = 0; index < static_cast<Address>(parts.count); ++index)
                waiting.emplace_back(Cell::ref(parts.first + index), false);
        } else if (entry->second) {
            return false;
        }
    }
    return true;
}

Cell copyOf(Machine& machine, Cell term) {
    return machine.store().heap().thaw(machine.freezer().freeze(term));
}

bool areVariants(Machine& machine) {
    const Store::Trial trial(machine.store());
    const Cell a = copyOf(machine, machine.argument(0));
    const Cell b = copyOf(machine, machine.argument(1));
    return subsumes(machine.store(), a, b) && subsumes(machine.store(), b, a);
}

/// Unifying must leave the variables of the specific term unbound and apart. Its records must stay
/// apart too, and gain only features whose values are such variables.
bool subsumesTerm(Machine& machine) {
    Store& store = machine.store();
    const Store::Trial trial(store);
    std::vector<std::pair<Cell, std::vector<Attribute>>> records;
    std::vector<Cell> variables;
    for (const Cell part : variablesOf(store, machine.argument(1), WithRecords::Yes)) {
        if (const Value value = store.deref(part); value.cell.is(Tag::Record))
            records.emplace_back(part, attributesOf(store.heap(), value));
        else
            variables.push_back(part);
    }
    if (!store.unify(machine.argument(0), machine.argument(1)))
        return false;

    std::set<Address> seen;
    for (const auto& [record, before] : records) {
        if (!seen.insert(store.deref(record).at).second)
            return false;
        for (const Attribute& now : attributesOf(store.heap(), store.deref(record))) {
            if (!std::ranges::binary_search(before, now.name, {}, &Attribute::name))
                variables.push_back(now.value);
        }
    }
    return std::ranges::all_of(variables, [&](Cell variable) {
        const Value value = store.deref(variable);
        return value.cell.is(Tag::Variable) && seen.insert(value.at).second;
    });
}

Native listingVariables(WithRecords withRecords) {
    return [withRecords](Machine& machine) {
        Store& store = machine.store();
        return machine.unifyArgument(
            1, store.newList(variablesOf(store, machine.argument(0), withRecords)));
    };
}

} // namespace

void defineInspection(Builtins& builtins) {
    const auto test = [&](std::string_view name, bool (*holds)(Cell)) {
        builtins.reserve(name, 1, [holds](Machine& m) { return holds(m.value(0).cell); });
    };
    test("var", [](Cell cell) { return cell.is(Tag::Variable); });
    test("nonvar", [](Cell cell) { return !cell.is(Tag::Variable); });
    test("atom", [](Cell cell) { return cell.is(Tag::Atom); });
    test("integer", [](Cell cell) { return cell.is(Tag::Integer); });
    test("float", [](Cell cell) { return cell.is(Tag::Float); });
    test("compound", [](Cell cell) { return cell.is(Tag::Compound) || cell.is(Tag::Record); });
    test("number", isNumber);
    test("atomic", isAtomic);
    test("callable", isCallable);
    builtins.reserve("ground", 1, [](Machine& m) {
        return variablesOf(m.store(), m.argument(0), WithRecords::Yes).empty();
    });
    builtins.reserve("acyclic_term", 1,
                     [](Machine& m) { return isAcyclic(m.store(), m.argument(0)); });
    builtins.offer("is_list", 1,
                   [](Machine& m) { return listPrefix(m.store(), m.argument(0)).isProper(); });

    builtins.reserve("=", 2, [](Machine& m) { return m.unifyArgument(0, m.argument(1)); });
    builtins.offer("dif", 2,
                   [](Machine& m) { return m.store().inequate(m.argument(0), m.argument(1)); });
    builtins.offer("=@=", 2, areVariants);

    builtins.reserve("functor", 3, functor);
    builtins.reserve("arg", 3, arg);
    builtins.reserve("=..", 2, univ);
    builtins.reserve("copy_term", 2,
                     [](Machine& m) { return m.unifyArgument(1, copyOf(m, m.argument(0))); });
    builtins.reserve("subsumes_term", 2, subsumesTerm);
    builtins.offer("term_variables", 2, listingVariables(WithRecords::No));
    builtins.reserve("$open_parts", 2, listingVariables(WithRecords::Yes));
    builtins.offer("length", 2, length);
    builtins.offer("numbervars", 3, numberVariables);
}

} // namespace gramwright
