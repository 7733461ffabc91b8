#include "engine/dialects/gulp/builtins.h"

#include "engine/dialects/gulp/feature_order.h"
#include "engine/dialects/gulp/translator.h"
#include "engine/prolog/builtins.h"
#include "engine/prolog/conversion.h"
#include "engine/prolog/errors.h"
#include "engine/prolog/records.h"
#include "engine/prolog/terms.h"

namespace gramwright::gulp {

namespace {

constexpr std::string_view library =
#include "engine/dialects/gulp/library.pl.inc"
    ;

/// '$translated'(+Written, ?Structure), which fails for a structure that contradicts itself.
bool translate(Machine& machine, const Style& style) {
    SyntaxArena arena;
    Diagnostics faults;
    const Reified written = reify(machine, machine.argument(0), arena, {});
    const std::optional<Statement> translated =
        Translator(machine.program(), style, arena, faults)
            .translate(written.statement, Translator::Place::Argument);
    if (!translated)
        raiseError(machine, "grammar_error", {atom(machine, faults.entries().at(0).message)});
    const std::optional<Cell> value =
        buildTerm(machine.store(), translated->term, written.variables);
    return value && machine.unifyArgument(1, *value);
}

bool listFeatures(Machine& machine) {
    std::vector<Cell> features;
    std::ranges::transform(featuresInOrder(machine.program()), std::back_inserter(features),
                           Cell::atom);
    return machine.unifyArgument(0, machine.store().newList(features));
}

/// Has a predicate that writes get its arguments in GULP's notation.
void untranslateArguments(Program& program, Functor functor, Symbol pairSign) {
    const ProcedureId id = program.procedureId(Space::System, functor);
    const ProcedureId plain = program.addAnonymous(functor);
    program.edit(plain).native = program.procedure(id).native;
    program.edit(id).native = [plain, functor, pairSign](Machine& machine) {
        std::vector<Cell> arguments(functor.arity);
        for (std::uint32_t index = 0; index < functor.arity; ++index)
            arguments[index] = untranslated(machine, machine.argument(index), pairSign);
        machine.tailCall(machine.program().procedure(plain), arguments);
        return true;
    };
}

void writeStructuresAsWritten(Program& program, Symbol pairSign) {
    for (const auto& [name, arity] : {std::pair{"write", 1U},
                                      {"print", 1},
                                      {"writeq", 1},
                                      {"write_canonical", 1},
                                      {"display", 1},
                                      {"write_term", 2},
                                      {"$format", 2}}) {
        for (const std::uint32_t streams : {0U, 1U})
            untranslateArguments(program, {program.symbols().intern(name), arity + streams},
                                 pairSign);
    }
    untranslateArguments(program, {program.symbols().intern("$format_atom"), 3}, pairSign);
}

} // namespace

void installGulp(Program& program, const Style& style) {
    installProlog(program);
    Builtins builtins(program);
    const Symbol pairSign = builtins.symbol(style.writesTilde ? "~" : ":");
    writeStructuresAsWritten(program, pairSign);

    builtins.offer("$translated", 2, [style](Machine& m) { return translate(m, style); });
    builtins.offer("$untranslated", 2, [pairSign](Machine& m) {
        return m.unifyArgument(1, untranslated(m, m.argument(0), pairSign));
    });
    builtins.offer("g_features", 1, listFeatures);
    builtins.offer("g_vl", 1, [](Machine& m) { return m.value(0).cell.is(Tag::Record); });
    builtins.offer("new", 0, [](Machine& m) {
        m.noteSideEffect();
        removeLoadedClauses(m.program());
        return true;
    });
    addLibrary(program, library);

    if (!style.isPlain) {
        program.edit(builtins.procedureId("writeln", 1)).alternatives =
            program.procedure(builtins.procedureId("$write_lines", 1)).alternatives;
    }
}

void removeClauses(Program& program, ProcedureId id,
                   const std::function<bool(const Clause&)>& goes) {
    const auto isGoing = [&](const Procedure::Alternative& each) { return goes(*each.clause); };
    if (std::ranges::any_of(program.procedure(id).alternatives, isGoing))
        std::erase_if(program.replace(id).alternatives, isGoing);
}

void removeLoadedClauses(Program& program) {
    for (ProcedureId id = 0; id < program.procedureCount(); ++id) {
        if (program.procedure(id).space == Space::Prolog)
            removeClauses(program, id, [](const Clause& clause) { return clause.span.isKnown(); });
    }
}

} // namespace gramwright::gulp
