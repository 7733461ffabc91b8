#include "engine/dialects/cup/builtins.h"

#include "engine/constraints/clause_text.h"
#include "engine/dialects/cup/history.h"
#include "engine/machine/open_values.h"
#include "engine/prolog/errors.h"
#include "engine/prolog/terms.h"
#include "engine/reader/lexer.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

namespace gramwright::cup {

namespace {

using constraints::ValueWriter;

/// `$constrain` in a grammar's program, where it has no solver, and in each run's, where it has.
struct Constrain {
    const constraints::Predicates* given = nullptr;
    std::shared_ptr<constraints::Solver> solver;

    bool operator()(Machine& machine) const {
        std::vector<Cell> literals = listPrefix(machine.store(), machine.argument(0)).items;
        for (Cell& literal : literals)
            literal = machine.store().deref(literal).cell;
        return (solver ? *solver : solverOf(machine)).constrain(std::move(literals));
    }
};

ProcedureId systemProcedure(Program& program, std::string_view name, std::uint32_t arity) {
    return program.procedureId(Space::System, {program.symbols().intern(name), arity});
}

ProcedureId constrainer(Program& program) {
    return systemProcedure(program, "$constrain", 1);
}

/// A long double holds every integer of a cell, and every float.
struct Number {
    long double value = 0;
    bool isFloat = false;
};

Number numberAt(Machine& machine, std::uint32_t index) {
    const Cell cell = machine.value(index).handle();
    if (!isNumber(cell))
        raiseTypeError(machine, "number", cell);
    if (cell.is(Tag::Float))
        return {machine.store().floatOf(cell), true};
    return {static_cast<long double>(cell.integer()), false};
}

bool unifyNumber(Machine& machine, std::uint32_t index, Number number) {
    if (!number.isFloat && number.value != std::floor(number.value))
        number.isFloat = true;
    if (number.isFloat ? !std::isfinite(static_cast<double>(number.value))
                       : std::abs(number.value) > static_cast<long double>(maxInteger))
        raiseError(machine, "evaluation_error", {atom(machine, "overflow")});
    return machine.unifyArgument(
        index, number.isFloat ? machine.store().newFloat(static_cast<double>(number.value))
                              : Cell::integer(static_cast<std::int64_t>(number.value)));
}

/// `X op Y = Z`, of which any one may be unknown.
template <typename Operation, typename Inverse>
bool equation(Machine& machine) {
    const auto isUnknown = [&](std::uint32_t index) {
        return machine.value(index).cell.is(Tag::Variable);
    };
    if (!isUnknown(0) && !isUnknown(1)) {
        const Number left = numberAt(machine, 0);
        const Number right = numberAt(machine, 1);
        const Number result{Operation()(left.value, right.value), left.isFloat || right.isFloat};
        return isNumber(machine.value(2).cell)
                   ? numberAt(machine, 2).value ==
                         (result.isFloat ? static_cast<double>(result.value) : result.value)
                   : unifyNumber(machine, 2, result);
    }
    const std::uint32_t unknown = isUnknown(0) ? 0 : 1;
    const Number known = numberAt(machine, 1 - unknown);
    const Number result = numberAt(machine, 2);
    const long double value = Inverse()(result.value, known.value);
    if (std::isnan(value)) // Any number would do.
        raiseUnbound(machine);
    return !std::isinf(value) &&
           unifyNumber(machine, unknown, {value, known.isFloat || result.isFloat});
}

template <typename Order>
bool comparison(Machine& machine) {
    return Order()(numberAt(machine, 0).value, numberAt(machine, 1).value);
}

Value recordAt(Machine& machine, std::uint32_t index) {
    const Value value = machine.value(index);
    if (!value.cell.is(Tag::Record))
        raiseTypeError(machine, "PST", value.handle());
    return value;
}

bool labelsOf(Machine& machine) {
    std::vector<Cell> labels;
    for (const Attribute& attribute : attributesOf(machine.store().heap(), recordAt(machine, 0)))
        labels.push_back(Cell::atom(attribute.name));
    std::ranges::sort(labels, {},
                      [&](Cell label) { return machine.symbols().name(label.symbol()); });
    return machine.unifyArgument(1, machine.store().newList(labels));
}

bool valueOfLabel(Machine& machine) {
    const Value record = recordAt(machine, 0);
    const Address value =
        findAttribute(machine.store().heap(), record, symbolOf(machine, machine.argument(1)));
    return value != 0 && machine.unifyArgument(2, Cell::ref(value));
}

bool print(Machine& machine, std::string_view text) {
    machine.print(text);
    return true;
}

bool write(Machine& machine) {
    const NamedValue value{.value = machine.argument(0)};
    return print(machine,
                 ValueWriter(machine, {&value, 1}, ValueWriter::Style::Plain).writeRoot(0));
}

bool writeConstraint(Machine& machine) {
    const Store::Trial trial(machine.store());
    return print(machine, constraintText(machine, solverOf(machine).detach()));
}

bool execute(Machine& machine) {
    Store& store = machine.store();
    Program& program = machine.program();
    const Cell goal = machine.value(0).handle();
    if (!isCallable(goal))
        raiseTypeError(machine, "callable", goal);
    // A cut here has no choice of its own to drop.
    if (goal == Cell::atom("[]"_sym) || goal == Cell::atom("!"_sym))
        return true;
    const bool isPair = store.isCompound(goal, ","_sym, 2) || store.isCompound(goal, "."_sym, 2);
    const ProcedureId id = isPair ? systemProcedure(program, "$both", 2)
                                  : program.procedureId(Space::Relation, store.functorOf(goal));
    machine.tailCall(program.procedure(id), argumentsOf(store, goal));
    return true;
}

bool unify(Machine& machine) {
    return machine.unifyArgument(0, machine.argument(1));
}

struct Builtin {
    std::string_view name;
    std::uint32_t arity = 0;
    bool (*native)(Machine&) = nullptr; ///< Null for one that is a clause.
};

constexpr auto builtins = std::to_array<Builtin>({
    {"true", 0, [](Machine&) { return true; }},
    {"fail", 0, [](Machine&) { return false; }},
    {"not", 1},
    {"or", 2},
    {"or", 3},
    {"or", 4},
    {"or", 5},
    {"execute", 1, execute},
    {"=", 2, unify},
    {"equal", 2, unify},
    {"eq", 2, [](Machine& m) { return m.store().identical(m.argument(0), m.argument(1)); }},
    {"var", 1, [](Machine& m) { return m.value(0).cell.is(Tag::Variable); }},
    {"sum", 3, equation<std::plus<>, std::minus<>>},
    {"multiply", 3, equation<std::multiplies<>, std::divides<>>},
    {"less", 2, comparison<std::less<>>},
    {"leq", 2, comparison<std::less_equal<>>},
    {"greater", 2, comparison<std::greater<>>},
    {"geq", 2, comparison<std::greater_equal<>>},
    {"pnames", 2, labelsOf},
    {"pvalue", 3, valueOfLabel},
    {"write", 1, write},
    {"nl", 0, [](Machine& m) { return print(m, "\n"); }},
    {"pcon", 0, writeConstraint},
    {"tree", 1, [](Machine& m) { return print(m, historyText(m, m.argument(0))); }},
});

/// Defines a procedure that executes each of its arguments, and joins the outcomes.
void defineControl(Grammar& grammar, ProcedureId id, Form::Kind join) {
    Program& program = grammar.program;
    FormArena& forms = grammar.forms;
    ClauseForm clause{.variableCount = program.procedure(id).functor.arity};
    std::vector<Form> goals;
    for (std::uint32_t number = 0; number < clause.variableCount; ++number) {
        clause.arguments.push_back(Form::variable(number));
        goals.push_back(forms.all({forms.call(executor(program), {Form::variable(number)}),
                                   constraining(program, forms)}));
    }
    clause.body =
        join == Form::Kind::IfThenElse ? forms.negation(goals[0]) : forms.make(join, {}, goals);
    grammar.define(id, std::move(clause));
}

} // namespace

void defineBuiltins(Grammar& grammar, const std::set<Functor>& defined,
                    const constraints::Predicates& given) {
    Program& program = grammar.program;
    program.defineNative(program.procedure(constrainer(program)).functor, Constrain{&given, {}});
    program.defineNative(program.procedure(executor(program)).functor, execute);
    defineControl(grammar, systemProcedure(program, "$both", 2), Form::Kind::All);
    for (const Builtin& builtin : builtins) {
        const Functor functor{program.symbols().intern(builtin.name), builtin.arity};
        if (defined.contains(functor))
            continue;
        const ProcedureId id = program.procedureId(Space::Relation, functor);
        if (builtin.native == nullptr) {
            defineControl(grammar, id,
                          builtin.name == "not" ? Form::Kind::IfThenElse : Form::Kind::Any);
        } else {
            program.edit(id).native = builtin.native;
            program.edit(id).isDefined = true;
        }
    }
}

bool isBuiltIn(const SymbolTable& symbols, Functor functor) {
    return std::ranges::any_of(builtins, [&](const Builtin& builtin) {
        return builtin.arity == functor.arity && builtin.name == symbols.name(functor.name);
    });
}

bool isBuiltInName(std::string_view name) {
    return std::ranges::count(builtins, name, &Builtin::name) > 0;
}

Form constraining(Program& program, FormArena& forms, std::span<const Form> literals, Span span) {
    Form list = Form::atomic(Cell::atom("[]"_sym));
    for (auto literal = literals.rbegin(); literal != literals.rend(); ++literal)
        list = forms.compound("."_sym, {*literal, list});
    return forms.call(constrainer(program), {list}, span);
}

ProcedureId executor(Program& program) {
    return systemProcedure(program, "$execute", 1);
}

constraints::Solver& solverOf(Machine& machine) {
    Program& program = machine.program();
    Constrain& constrain = *program.edit(constrainer(program)).native.target<Constrain>();
    if (!constrain.solver)
        constrain.solver = std::make_shared<constraints::Solver>(machine, *constrain.given);
    return *constrain.solver;
}

std::string constraintText(Machine& machine, std::span<const Cell> literals) {
    std::vector<NamedValue> values;
    for (const Cell literal : literals)
        values.push_back({"", literal});
    ValueWriter writer(machine, values, ValueWriter::Style::Readable);
    std::vector<std::string> texts;
    for (std::size_t index = 0; index < values.size(); ++index)
        texts.push_back(writer.writeRoot(index));
    std::ranges::move(writer.equations(), std::back_inserter(texts));
    return fmt::format("{}", fmt::join(texts, ", "));
}

} // namespace gramwright::cup
