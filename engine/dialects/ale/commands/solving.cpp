// Satisfying descriptions, solving goals and generating.
//
// ALE passes a structure around as three terms, Ref, SVs and Iqs. Here SVs is the structure itself,
// with its inequations, and the other two carry nothing.

#include "engine/dialects/ale/commands/commands.h"
#include "engine/grammar/clash.h"
#include "engine/prolog/terms.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright::ale {

namespace {

bool mgsat(Commands& commands) {
    const Typed typed = commands.description(commands.machine.argument(0));
    bool hasSolution = false;
    const bool isSatisfied = commands.findSolution(typed, [&](std::span<const NamedValue> values) {
        hasSolution = true;
        commands.dialogue.say("");
        commands.dialogue.show(snapshot(commands.machine, values));
        return !commands.dialogue.wantsAnother();
    });
    if (hasSolution)
        return isSatisfied;
    if (const std::optional<Clash> clash =
            findClash(commands.machine, {{typed.shown[0].description}, {}, typed.variableCount}))
        commands.dialogue.say(fmt::format("Nothing satisfies it: {}.", clash->text()));
    return false;
}

bool areIsomorphic(Commands& commands) {
    Machine& machine = commands.machine;
    const Cell test = machine.store().newCompound(commands.compiled.vocabulary.keywords.identical,
                                                  {machine.argument(0), machine.argument(1)});
    const Typed typed = commands.lower(test, [](Translator& translator, Typed& lowered) {
        lowered.goal = translator.goal(translator.statement());
    });
    return commands.findSolution(typed, [](auto) { return true; });
}

/// A lone relation is shown by its arguments, since those that are not variables may gain too.
void lowerQuery(Commands& commands, Translator& translator, Typed& typed) {
    typed.goal = translator.goal(translator.statement());
    const auto nameOf = [&](const Form& form) {
        return form.kind == Form::Kind::Variable && form.id < typed.given.size()
                   ? commands.topLevel.nameOf(typed.given[form.id])
                   : "";
    };
    if (typed.goal.kind == Form::Kind::Call &&
        commands.machine.program().procedure(typed.goal.id).space == Space::Relation) {
        const std::span<const Form> arguments = typed.goal.parts;
        for (Form& passed : translator.context().forms.addParts(typed.goal, arguments.size())) {
            const Form& written = arguments[typed.shown.size()];
            passed = translator.lowering().newVariable();
            const std::string name = nameOf(written);
            typed.shown.push_back(
                {name.empty() ? fmt::format("argument {}", typed.shown.size() + 1) : name,
                 translator.context().forms.all({passed, written})});
        }
        return;
    }
    for (std::uint32_t number = 0; number < typed.given.size(); ++number) {
        const Form variable = Form::variable(number);
        if (!nameOf(variable).empty()) {
            typed.shown.push_back(
                {nameOf(variable),
                 translator.describes(number)
                     ? variable
                     : translator.context().forms.make(Form::Kind::Wrapped, {}, {variable})});
        }
    }
}

bool query(Commands& commands) {
    return commands.showEach(
        {}, commands.lower(commands.machine.argument(0), [&](Translator& translator, Typed& typed) {
            lowerQuery(commands, translator, typed);
        }));
}

bool showStrings(Commands& commands, Cell category) {
    const Procedure& generate = generatorOf(commands.run);
    commands.dialogue.say("\nCATEGORY:");
    commands.dialogue.show(snapshot(commands.machine, category));
    const Request request{Command::Generate};
    const ResultHandler show = [&](const Result& result) {
        commands.dialogue.say(fmt::format("\nSTRING:\n{}", fmt::join(result.words, " ")));
        return commands.dialogue.wantsAnother();
    };
    Solver solver(commands.run, request, show);
    const Cell words = commands.machine.store().newVariable();
    for (Query query(commands.machine, generate, {category, words});
         query.next() && addString(solver, words);) {
    }
    return !solver.wantsMore();
}

Cell structureArgument(Machine& machine) {
    if (Store::typeOf(machine.value(1).cell) == noType || machine.value(1).cell.is(Tag::Variable))
        throw BadInput("the second argument of gen must be a structure, as rec/4 gives; for a "
                       "description, use gen/1");
    return machine.store().heap().thaw(machine.freezer().freeze(machine.argument(1)));
}

} // namespace

void defineSolving(Commands& commands) {
    TopLevel& top = commands.topLevel;
    top.define({"gen", 1, "gen Description", "generate strings"}, [&commands](Machine& m) {
        return commands.findSolution(commands.description(m.argument(0)),
                                     [&](std::span<const NamedValue> values) {
                                         return showStrings(commands, values[0].value);
                                     });
    });
    top.define({"gen", 3},
               [&commands](Machine& m) { return showStrings(commands, structureArgument(m)); });
    top.define({"gen", 4, "gen(_, FS, _, Words)", "Words is a string of the structure FS"},
               [&commands](Machine& m) {
                   m.tailCall(generatorOf(commands.run), {{structureArgument(m), m.argument(3)}});
                   return true;
               });
    for (const std::uint32_t arity : {1U, 2U}) {
        top.defineAction({"pp_fs", arity}, [&commands] {
            commands.dialogue.show(snapshot(commands.machine, commands.machine.argument(0)));
        });
    }
    top.defineAction({"pp_fs", 3}, [&commands] {
        commands.dialogue.show(snapshot(commands.machine, commands.machine.argument(1)));
    });
    top.define({"mgsat", 1, "mgsat Description", "its most general satisfiers"},
               [&commands](Machine&) { return mgsat(commands); });
    top.define({"iso_desc", 2, "iso_desc(D1, D2)", "both describe one and the same structure"},
               [&commands](Machine&) { return areIsomorphic(commands); });
    top.define({"query", 1, "query Goal", "solve a goal of definite clauses"},
               [&commands](Machine&) { return query(commands); });
}

} // namespace gramwright::ale
