#include "engine/dialects/trale/covering.h"

#include "engine/machine/machine.h"
#include "engine/print/term_text.h"

#include <fmt/format.h>

#include <unordered_set>

namespace gramwright::trale {

namespace {

/// Walks down from a type through those that pass a test, and asks `accept` at each maximal one.
template <typename Test, typename Accept>
bool anyMaximalSubtype(const Signature& signature, TypeId type, Test mayLeadOn, Accept accept) {
    std::unordered_set<TypeId> seen;
    for (std::vector<TypeId> waiting{type}; !waiting.empty();) {
        const TypeId next = waiting.back();
        waiting.pop_back();
        if (!seen.insert(next).second || !mayLeadOn(next))
            continue;
        const auto& children = signature.type(next).children;
        if (children.empty() && accept())
            return true;
        waiting.insert(waiting.end(), children.begin(), children.end());
    }
    return false;
}

TypeId restrictionOf(const Signature& signature, TypeId type, FeatureId feature) {
    return signature.type(type).features[signature.offset(type, feature) - 1].restriction;
}

/// Fails if no maximal subtype can take the node's values. Until one is sure to, it waits.
bool checkCover(Machine& machine, ProcedureId self) {
    Store& store = machine.store();
    const Signature& signature = store.signature();
    const Value node = store.expanded(machine.value(0));
    std::vector<Address> roots;
    std::vector<Address> undecided;
    const auto fits = [&](TypeId subtype) {
        undecided.clear();
        Address cell = node.at;
        return std::ranges::all_of(
            signature.type(node.cell.type()).features, [&](const Signature::Appropriate& each) {
                const Value value = store.heap().valueAt(++cell);
                const TypeId type = Store::typeOf(value.cell);
                const TypeId joined =
                    signature.join(type, restrictionOf(signature, subtype, each.feature));
                if (joined != type)
                    undecided.push_back(value.at);
                return joined != noType;
            });
    };
    if (anyMaximalSubtype(signature, node.cell.type(), fits, [&] {
            roots.insert(roots.end(), undecided.begin(), undecided.end());
            return undecided.empty();
        }))
        return true;
    if (roots.empty())
        return false;
    roots.push_back(node.at);
    std::ranges::sort(roots);
    roots.erase(std::ranges::unique(roots).begin(), roots.end());
    store.suspend(store.newGoal(self, {{node.handle()}}), roots);
    return true;
}

} // namespace

std::string coveringConstraints(const Program& program) {
    const Signature& signature = program.signature();
    std::string text;
    for (TypeId type = wrappedType + 1; type < signature.typeCount(); ++type) {
        const auto narrowsNothing = [&](TypeId subtype) {
            return std::ranges::all_of(
                signature.type(type).features, [&](const Signature::Appropriate& each) {
                    return restrictionOf(signature, subtype, each.feature) == each.restriction;
                });
        };
        if (signature.arity(type) > 0 &&
            !anyMaximalSubtype(signature, type, narrowsNothing, [] { return true; }))
            text += fmt::format("({}) *> Node goal '{}'(Node).\n",
                                quotedIfNeeded(program.symbols().name(signature.type(type).name)),
                                coveringGoal);
    }
    return text;
}

ProcedureId defineCoveringGoal(Program& program) {
    const ProcedureId goal = program.addAnonymous({program.symbols().intern("subtype_cover"), 1});
    program.edit(goal).native = [goal](Machine& machine) { return checkCover(machine, goal); };
    return goal;
}

} // namespace gramwright::trale
