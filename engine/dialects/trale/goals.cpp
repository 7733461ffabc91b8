// `when(Condition, Goal)` becomes a call of a procedure of its own, over the variables of both:
//
//     delayed(Variables...) :- test(Variables..., Holds), ( Holds = true -> Goal ; true ).
//
// While the condition is open, the test suspends another call of `delayed`.

#include "engine/dialects/trale/goals.h"

#include "engine/dialects/trale/condition.h"
#include "engine/dialects/trale/covering.h"
#include "engine/grammar/compiler.h"
#include "engine/machine/machine.h"

namespace gramwright::trale {

namespace {

std::optional<Form> equation(ale::Translator& translator, Closure goal) {
    if (!goal->is("="_sym, 2))
        return std::nullopt;
    return translator.context().forms.make(Form::Kind::Describe, goal->span(),
                                           translator.descriptions(goal));
}

Native testing(Condition condition, ProcedureId delayed) {
    return [condition = std::move(condition), delayed](Machine& machine) {
        // A parse makes millions of tests, and few need more room than this.
        std::array<std::byte, 1024> room;
        std::pmr::monotonic_buffer_resource memory(room.data(), room.size());
        std::pmr::vector<Cell> variables(machine.currentProcedure().functor.arity - 1, &memory);
        for (std::uint32_t index = 0; index < variables.size(); ++index)
            variables[index] = machine.value(index).handle();
        Condition::Roots roots(&memory);
        const bool holds = condition.test(machine.store(), variables, roots);
        if (!holds && !roots.empty())
            machine.store().suspend(machine.store().newGoal(delayed, variables), roots);
        return machine.unifyArgument(static_cast<std::uint32_t>(variables.size()),
                                     Cell::atom(holds ? "true"_sym : "false"_sym));
    };
}

/// What the waiting goal is called where it is shown.
Symbol labelOf(const ale::Translator& translator, const Form& goal) {
    const Program& program = translator.context().program;
    return goal.kind == Form::Kind::Call ? program.procedure(goal.id).functor.name
                                         : translator.keywords().when;
}

Form delay(ale::Translator& translator, Closure source) {
    const Form condition = translator.lowering().goal(source[0], [&](Closure leaf) {
        std::optional<Form> test = equation(translator, leaf);
        if (!test)
            translator.error(leaf, "a condition must be 'Variable = Description', or several such "
                                   "joined by ',' and ';'");
        return test.value_or(Form{});
    });
    const Form goal = translator.goal(source[1]);
    if (translator.hasFailed() || !translator.context().vocabulary.hasSoundSignature)
        return {};

    FormArena& forms = translator.context().forms;
    std::vector<std::uint32_t> numbers;
    std::vector<Form> variables;
    forEachPart(forms.all({condition, goal}), [&](const Form& part) {
        if (part.kind == Form::Kind::Variable &&
            std::ranges::find(numbers, part.id) == numbers.end()) {
            numbers.push_back(part.id);
            variables.push_back(part);
        }
    });

    Program& program = translator.context().program;
    const auto arity = static_cast<std::uint32_t>(variables.size());
    const ProcedureId delayed = program.addAnonymous({labelOf(translator, goal), arity});
    const ProcedureId test = program.addAnonymous({"$goal"_sym, arity + 1});
    try {
        program.edit(test).native =
            testing(Condition(condition, numbers, program.signature()), delayed);
    } catch (const Condition::Untestable& fault) {
        translator.error(source[0],
                         std::string("nothing can wait for this condition: ") + fault.what());
        return {};
    }

    std::vector<Form> tested = variables;
    tested.push_back(translator.lowering().newVariable());
    // A unification here would pass for a clash in the grammar.
    const Form holds = forms.make(Form::Kind::Identical, {},
                                  {tested.back(), Form::atomic(Cell::atom("true"_sym))});
    const Form body = forms.all(
        {translator.step(StepKind::Suspend, "test the condition, and wait if it is open: {}",
                         forms.make(Form::Kind::Call, source->span(), tested, test),
                         source[0]->span()),
         forms.make(Form::Kind::IfThenElse, {}, {holds, goal, {}})});
    translator.context().usage.definitions.push_back(
        define(program, delayed, translator.clause(variables, body)));
    return forms.make(Form::Kind::Call, source->span(), variables, delayed);
}

} // namespace

std::optional<Form> translateGoal(ale::Translator& translator, Closure goal) {
    Program& program = translator.context().program;
    if (goal->is(program.symbols().intern(coveringGoal), 2) &&
        goal[1]->kind() == Syntax::Kind::Integer)
        return translator.context().forms.call(
            defineCoveringGoal(program, static_cast<Covering>(goal[1]->integer())),
            {translator.description(goal[0])});
    return goal->is(translator.keywords().when, 2) ? delay(translator, goal)
                                                   : equation(translator, goal);
}

} // namespace gramwright::trale
