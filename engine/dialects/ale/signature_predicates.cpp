#include "engine/dialects/ale/signature_predicates.h"

#include "engine/prolog/builtins.h"
#include "engine/prolog/terms.h"

namespace gramwright::ale {

namespace {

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

} // namespace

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

void defineSignaturePredicates(Program& program) {
    using enum Sort;
    using Id = std::uint32_t;
    Builtins builtins(program);
    const Relation always = [](const Signature&, Id, Id) { return rootType; };
    builtins.offer("type", 1, enumerating({Type}, always));
    builtins.offer("sub_type", 2, enumerating({Type, Type}, [](const Signature& s, Id a, Id b) {
                       return s.subsumes(a, b) ? b : noType;
                   }));
    builtins.offer("unify_type", 3, enumerating({Type, Type}, [](const Signature& s, Id a, Id b) {
                       return s.join(a, b);
                   }));
    builtins.offer("feature", 1, enumerating({Feature}, always));
    builtins.offer("introduce", 2, enumerating({Feature}, [](const Signature& s, Id feature, Id) {
                       return s.feature(feature).introducer;
                   }));
    builtins.offer("approp", 3,
                   enumerating({Feature, Type}, [](const Signature& s, Id feature, Id type) {
                       const std::uint32_t offset = s.offset(type, feature);
                       return offset == 0 ? noType : s.type(type).features[offset - 1].restriction;
                   }));
}

} // namespace gramwright::ale
