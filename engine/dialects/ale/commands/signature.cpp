// Questions about types and features, and the choice of which of them are shown.

#include "engine/dialects/ale/commands/commands.h"
#include "engine/prolog/terms.h"
#include "engine/text/spelling.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright::ale {

namespace {

enum class Sort : std::uint8_t { Type, Feature };

Symbol nameOfItem(const Signature& signature, Sort sort, std::uint32_t id) {
    return sort == Sort::Type ? signature.type(id).name : signature.feature(id).name;
}

std::vector<std::uint32_t> allOf(const Signature& signature, Sort sort) {
    std::vector<std::uint32_t> ids;
    for (std::uint32_t id = 0;
         id < (sort == Sort::Type ? signature.typeCount() : signature.featureCount()); ++id) {
        if (sort != Sort::Type || id != wrappedType)
            ids.push_back(id);
    }
    return ids;
}

/// The types or features that an argument may stand for: all of them, if it is a variable.
std::vector<std::uint32_t> candidates(Machine& machine, std::uint32_t argument, Sort sort) {
    const Signature& signature = machine.store().signature();
    const Cell given = machine.value(argument).cell;
    if (given.is(Tag::Variable))
        return allOf(signature, sort);
    if (!isAtomic(given))
        return {};
    const Symbol name = machine.symbols().intern(atomicText(machine, given));
    const std::optional<std::uint32_t> id =
        sort == Sort::Type ? signature.findType(name) : signature.findFeature(name);
    return id ? std::vector{*id} : std::vector<std::uint32_t>();
}

/// The same, but a name that the signature lacks is an error.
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

/// Gives a type for its inputs, or noType if the relation does not hold of them.
using Relation = TypeId (*)(const Signature&, std::uint32_t, std::uint32_t);

/// A predicate whose first arguments range over types or features. A further one is the result.
Native enumerating(std::vector<Sort> sorts, Relation relation) {
    return [sorts = std::move(sorts), relation](Machine& machine) {
        const Signature& signature = machine.store().signature();
        const std::vector<std::uint32_t> firsts = candidates(machine, 0, sorts[0]);
        const std::vector<std::uint32_t> seconds =
            sorts.size() > 1 ? candidates(machine, 1, sorts[1]) : std::vector{0U};
        const std::uint64_t end = firsts.size() * seconds.size();
        const auto idsAt = [&](std::uint64_t index) {
            return std::array{firsts[index / seconds.size()], seconds[index % seconds.size()]};
        };
        const auto nextFrom = [&](std::uint64_t index) {
            while (index < end && relation(signature, idsAt(index)[0], idsAt(index)[1]) == noType)
                ++index;
            return index;
        };
        const std::uint64_t found = nextFrom(machine.attempt());
        if (found == end)
            return false;
        if (const std::uint64_t later = nextFrom(found + 1); later < end)
            machine.retryWith(later);

        const std::array ids = idsAt(found);
        const auto count = static_cast<std::uint32_t>(sorts.size());
        for (std::uint32_t index = 0; index < count; ++index) {
            if (!machine.unifyArgument(
                    index, Cell::atom(nameOfItem(signature, sorts[index], ids.at(index)))))
                return false;
        }
        const TypeId result = relation(signature, ids[0], ids[1]);
        const Symbol name = signature.type(result).name;
        return machine.currentProcedure().functor.arity == count ||
               machine.unifyArgument(
                   count, result == wrappedType
                              ? machine.store().newCompound(name, {machine.store().newVariable()})
                              : Cell::atom(name));
    };
}

void defineQuestions(TopLevel& top) {
    using enum Sort;
    using Id = std::uint32_t;
    const Relation always = [](const Signature&, Id, Id) { return rootType; };
    top.define({"type", 1, "type(T)", "T is a type"}, enumerating({Type}, always));
    top.define({"sub_type", 2, "sub_type(T, Sub)", "Sub is T or lies below it"},
               enumerating({Type, Type}, [](const Signature& s, Id a, Id b) {
                   return s.subsumes(a, b) ? b : noType;
               }));
    top.define(
        {"unify_type", 3, "unify_type(T1, T2, T)", "T is the join of T1 and T2"},
        enumerating({Type, Type}, [](const Signature& s, Id a, Id b) { return s.join(a, b); }));
    top.define({"feature", 1, "feature(F)", "F is a feature"}, enumerating({Feature}, always));
    top.define({"introduce", 2, "introduce(F, T)", "T introduces F"},
               enumerating({Feature}, [](const Signature& s, Id feature, Id) {
                   return s.feature(feature).introducer;
               }));
    top.define({"approp", 3, "approp(F, T, Value)", "at T, the value of F is of the type Value"},
               enumerating({Feature, Type}, [](const Signature& s, Id feature, Id type) {
                   const std::uint32_t offset = s.offset(type, feature);
                   return offset == 0 ? noType : s.type(type).features[offset - 1].restriction;
               }));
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
    const Span span = commands.compiled.constraintOn(type);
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
    defineQuestions(top);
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
