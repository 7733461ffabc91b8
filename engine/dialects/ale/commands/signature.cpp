// Showing types, and the choice of which types and features are shown.

#include "engine/dialects/ale/commands/commands.h"
#include "engine/dialects/ale/signature_predicates.h"
#include "engine/prolog/terms.h"
#include "engine/text/spelling.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright::ale {

namespace {

/// What the first argument may stand for. A name that the signature lacks is an error.
std::vector<std::uint32_t> named(Machine& machine, Sort sort) {
    std::vector<std::uint32_t> ids = candidates(machine, 0, sort);
    if (!ids.empty() || machine.value(0).cell.is(Tag::Variable))
        return ids;
    std::vector<std::string_view> names;
    for (const std::uint32_t id : allOf(machine.store().signature(), sort))
        names.push_back(machine.symbols().name(nameOfItem(machine.store().signature(), sort, id)));
    const std::string name = atomicText(machine, machine.argument(0));
    throw BadInput(fmt::format("there is no {} '{}'{}", sort == Sort::Type ? "type" : "feature",
                               name, didYouMean(name, names)));
}

void listQuestions(TopLevel& top) {
    top.list({"type", 1, "type(T)", "T is a type"});
    top.list({"sub_type", 2, "sub_type(T, Sub)", "Sub is T or lies below it"});
    top.list({"unify_type", 3, "unify_type(T1, T2, T)", "T is the join of T1 and T2"});
    top.list({"feature", 1, "feature(F)", "F is a feature"});
    top.list({"introduce", 2, "introduce(F, T)", "T introduces F"});
    top.list({"approp", 3, "approp(F, T, Value)", "at T, the value of F is of the type Value"});
}

std::string namesOf(Machine& machine, std::span<const TypeId> types) {
    std::vector<std::string_view> names;
    for (const TypeId type : types) {
        if (type != wrappedType)
            names.push_back(machine.symbols().name(machine.store().signature().type(type).name));
    }
    return fmt::format("{}", fmt::join(names, ","));
}

std::string constraintText(const Commands& commands, TypeId type) {
    const std::map<TypeId, Span>& constraints = commands.compiled.annotations.constraints;
    const Span span = constraints.contains(type) ? constraints.at(type) : Span();
    return span.isKnown() ? "\n" + commands.quote(span) : " none";
}

bool showType(Commands& commands) {
    Machine& machine = commands.machine;
    return std::ranges::any_of(named(machine, Sort::Type), [&](TypeId id) {
        const Signature::Type& type = machine.store().signature().type(id);
        const std::string heading =
            fmt::format("TYPE: {}\nSUBTYPES: [{}]\nSUPERTYPES: [{}]\nIMMEDIATE CONSTRAINT:{}\nMOST "
                        "GENERAL SATISFIER:",
                        namesOf(machine, {{id}}), namesOf(machine, type.children),
                        namesOf(machine, type.parents), constraintText(commands, id));
        return commands.showEach(heading, {.shown = {{{}, Form::type(id, {})}}});
    });
}

void defineHiding(TopLevel& top, Sort sort, const std::array<TopLevel::Command, 3>& commands) {
    auto& hidden = sort == Sort::Type ? top.state().hidden.types : top.state().hidden.features;
    const auto change = [&top, &hidden, sort](bool hides) {
        for (const std::uint32_t id : named(top.machine(), sort)) {
            const std::string name(top.machine().symbols().name(
                nameOfItem(top.machine().store().signature(), sort, id)));
            if (hides)
                hidden.insert(name);
            else
                hidden.erase(name);
        }
    };
    top.defineAction(commands[0], [change] { change(true); });
    top.defineAction(commands[1], [change] { change(false); });
    top.defineAction(commands[2], [&hidden] { hidden.clear(); });
}

} // namespace

void defineSignature(Commands& commands) {
    TopLevel& top = commands.topLevel;
    top.define({"show_type", 1, "show_type T", "a type's place, constraint and satisfiers"},
               [&commands](Machine&) { return showType(commands); });
    top.defineAction({"show_cons", 1, "show_cons T", "a type's own constraint"}, [&commands] {
        for (const TypeId id : named(commands.machine, Sort::Type)) {
            commands.dialogue.say(fmt::format("IMMEDIATE CONSTRAINT ON {}:{}",
                                              namesOf(commands.machine, {{id}}),
                                              constraintText(commands, id)));
        }
    });
    listQuestions(top);
    defineHiding(top, Sort::Type,
                 {{{"no_write_type", 1, "no_write_type(T)", "hide a type's name"},
                   {"write_type", 1, "write_type(T)", "show it again"},
                   {"write_types", 0, "write_types", "show all types again"}}});
    defineHiding(top, Sort::Feature,
                 {{{"no_write_feat", 1, "no_write_feat(F)", "hide a feature and its value"},
                   {"write_feat", 1, "write_feat(F)", "show it again"},
                   {"write_feats", 0, "write_feats", "show all features again"}}});
}

} // namespace gramwright::ale
