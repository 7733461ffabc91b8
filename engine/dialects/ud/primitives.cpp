#include "engine/dialects/ud/primitives.h"

#include "engine/dialects/ud/values.h"
#include "engine/machine/open_values.h"
#include "engine/text/unicode.h"

namespace gramwright::ud {

namespace {

using Readiness = LazyConstraint::Readiness;

/// The attempt is the offset at which the result is cut in two.
bool join(Machine& machine) {
    SymbolTable& symbols = machine.symbols();
    const auto nameOf = [&](std::uint32_t index) {
        const Cell cell = machine.value(index).cell;
        return isAtom(cell) ? std::optional(nameOfAtom(symbols, cell)) : std::nullopt;
    };
    const std::optional<std::string> left = nameOf(0);
    const std::optional<std::string> right = nameOf(1);
    if (left && right)
        return machine.unifyArgument(2, atomNamed(symbols, composed(*left + *right)));
    const std::optional<std::string> whole = nameOf(2);
    if (!whole || (left && !whole->starts_with(*left)) || (right && !whole->ends_with(*right)))
        return false;

    std::size_t cut = machine.attempt();
    if (left || right)
        cut = left ? left->size() : whole->size() - right->size();
    else if (cut < whole->size())
        machine.retryWith(cut + codePointAt(*whole, cut).bytes);
    return machine.unifyArgument(0, atomNamed(symbols, whole->substr(0, cut))) &&
           machine.unifyArgument(1, atomNamed(symbols, whole->substr(cut)));
}

/// The attempt counts the possible names that have been tried.
bool attribute(Machine& machine) {
    Store& store = machine.store();
    Cell name = machine.value(1).cell;
    if (name.is(Tag::AtomSet)) {
        const std::vector<Cell> names = atomsOf(store.heap(), machine.value(1)).atoms;
        name = names[machine.attempt()];
        if (machine.attempt() + 1 < names.size())
            machine.retryWith(machine.attempt() + 1);
    }
    if (!isAtom(name) || !machine.unifyArgument(1, name))
        return false;
    const std::optional<Cell> value = attributeOf(
        store, machine.argument(0), machine.symbols().intern(nameOfAtom(machine.symbols(), name)));
    return value && machine.unifyArgument(2, *value);
}

/// Stays where it is, or else follows one arc. Going round a cycle would find nothing new.
bool descend(Machine& machine, ProcedureId gate) {
    Store& store = machine.store();
    const Cell here = machine.value(0).handle();
    if (machine.attempt() == 0) {
        for (Cell passed = machine.value(3).cell; passed != emptyList;
             passed = store.deref(store.argument(passed, 1)).cell) {
            if (store.deref(store.argument(passed, 0)).handle() == here)
                return false;
        }
        machine.retryWith(1);
        return machine.unifyArgument(2, here);
    }
    const std::optional<Cell> next = attributeOf(store, here, machine.value(1).cell.symbol());
    if (!next)
        return false;
    const std::array arguments{*next, machine.argument(1), machine.argument(2),
                               store.newCompound("."_sym, {here, machine.argument(3)})};
    machine.tailCall(machine.program().procedure(gate), arguments);
    return true;
}

} // namespace

Primitives definePrimitives(Grammar& grammar, Agenda& agenda) {
    Program& program = grammar.program;
    const auto add = [&](std::string_view layout, std::uint32_t arity) {
        return program.addAnonymous({program.symbols().intern(layout), arity});
    };
    const Primitives gates{add("{} ++ {} = {}", 3), add("{} -- {} = {}", 3),
                           add("{} && {} = {}", 3), add("<{} {}> = {}", 3),
                           add("<{} {}*> = {}", 4)};

    const auto defineNative = [&](ProcedureId gate, Readiness readiness, Native native) {
        const ProcedureId expansion = program.addAnonymous(program.procedure(gate).functor);
        program.edit(expansion).native = std::move(native);
        agenda.defineGate(program, gate, {readiness, expansion});
    };
    defineNative(gates.join, Readiness::Joined, join);
    defineNative(gates.attribute, Readiness::Named, attribute);
    defineNative(gates.descend, Readiness::Descended,
                 [gate = gates.descend](Machine& machine) { return descend(machine, gate); });

    // The two list operations differ only in the clause that ends them.
    FormArena& forms = grammar.forms;
    const Form operand = Form::variable(0);
    const Form tail = Form::variable(1);
    const Form head = Form::variable(2);
    const Form rest = Form::variable(3);
    const auto cons = [&](const Form& a, const Form& b) { return forms.compound("."_sym, {a, b}); };
    const auto defineOnLists = [&](ProcedureId gate, std::string_view sign,
                                   std::vector<Form> last) {
        const ProcedureId expansion =
            program.addAnonymous({program.symbols().intern(sign), 3}, Space::Relation);
        grammar.define(expansion, {std::move(last), {}, 2});
        grammar.define(expansion, {{cons(head, tail), operand, cons(head, rest)},
                                   forms.call(gate, {tail, operand, rest}),
                                   4});
        agenda.defineGate(program, gate, {Readiness::Guarded, expansion, {0, 2}});
    };
    defineOnLists(gates.append, "++", {Form::atomic(emptyList), operand, operand});
    defineOnLists(gates.extract, "--", {cons(operand, tail), operand, tail});
    return gates;
}

} // namespace gramwright::ud
