#include "engine/dialects/trale/covering.h"

#include "engine/machine/machine.h"
#include "engine/print/term_text.h"

#include <fmt/format.h>

#include <unordered_set>

namespace gramwright::trale {

namespace {

/// Walks down from a type through those that pass a test, until `accept` takes a maximal one.
template <typename Test, typename Accept>
bool anyMaximalSubtype(const Signature& signature, Covering covering, TypeId type, Test passes,
                       Accept accept) {
    std::unordered_set<TypeId> seen;
    for (std::vector<TypeId> waiting{type}; !waiting.empty();) {
        const TypeId next = waiting.back();
        waiting.pop_back();
        if (!seen.insert(next).second || !passes(next))
            continue;
        const auto& children = signature.type(next).children;
        if (children.size() > (covering == Covering::Strict ? 0 : 1))
            waiting.insert(waiting.end(), children.begin(), children.end());
        else if (accept())
            return true;
    }
    return false;
}

TypeId restrictionOf(const Signature& signature, TypeId type, FeatureId feature) {
    return signature.type(type).features[signature.offset(type, feature) - 1].restriction;
}

/// Fails if no maximal subtype can take the node's values. While several might, it waits.
bool checkCover(Machine& machine, Covering covering, ProcedureId self) {
    Store& store = machine.store();
    const Signature& signature = store.signature();
    const Value node = store.expanded(machine.value(0));
    using Demands = std::vector<std::pair<Address, TypeId>>; // What a subtype adds to the values.
    Demands demands;
    const auto fits = [&](TypeId subtype) {
        demands.clear();
        Address cell = node.at;
        return std::ranges::all_of(
            signature.type(node.cell.type()).features, [&](const Signature::Appropriate& each) {
                const Value value = store.heap().valueAt(++cell);
                const TypeId type = Store::typeOf(value.cell);
                const TypeId joined =
                    signature.join(type, restrictionOf(signature, subtype, each.feature));
                if (joined != type)
                    demands.emplace_back(value.at, joined);
                return joined != noType;
            });
    };
    std::set<Demands> open;
    if (anyMaximalSubtype(signature, covering, node.cell.type(), fits,
                          [&] { return open.insert(demands).first->empty(); }))
        return true;
    if (open.size() < 2)
        return !open.empty() && std::ranges::all_of(*open.begin(), [&](const auto& demand) {
            return store.addType(store.deref(Cell::ref(demand.first)), demand.second);
        });

    std::set<Address> roots{node.at};
    for (const Demands& each : open) {
        for (const auto& [value, type] : each)
            roots.insert(value);
    }
    store.suspend(store.newGoal(self, {{node.handle()}}), std::vector(roots.begin(), roots.end()));
    return true;
}

} // namespace

std::string coveringConstraints(const Program& program, Covering covering) {
    const Signature& signature = program.signature();
    std::string text;
    for (TypeId type = wrappedType + 1; covering != Covering::Off && type < signature.typeCount();
         ++type) {
        const auto narrowsNothing = [&](TypeId subtype) {
            return std::ranges::all_of(
                signature.type(type).features, [&](const Signature::Appropriate& each) {
                    return restrictionOf(signature, subtype, each.feature) == each.restriction;
                });
        };
        if (signature.arity(type) > 0 &&
            !anyMaximalSubtype(signature, covering, type, narrowsNothing, [] { return true; }))
            text += fmt::format("({}) *> Node goal '{}'(Node, {}).\n",
                                quotedIfNeeded(program.symbols().name(signature.type(type).name)),
                                coveringGoal, static_cast<int>(covering));
    }
    return text;
}

ProcedureId defineCoveringGoal(Program& program, Covering covering) {
    const ProcedureId goal = program.addAnonymous({program.symbols().intern("subtype_cover"), 1});
    program.edit(goal).native = [covering, goal](Machine& machine) {
        return checkCover(machine, covering, goal);
    };
    return goal;
}

} // namespace gramwright::trale
