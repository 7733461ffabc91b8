#include "engine/dialects/trale/covering.h"

#include "engine/machine/machine.h"
#include "engine/print/term_text.h"

#include <fmt/format.h>

namespace gramwright::trale {

namespace {

std::vector<TypeId> maximalSubtypes(const Signature& signature, TypeId type) {
    std::vector<TypeId> found;
    for (TypeId below = type; below < signature.typeCount(); ++below) {
        if (signature.subsumes(type, below) && signature.type(below).children.empty())
            found.push_back(below);
    }
    return found;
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
    for (const TypeId maximal : maximalSubtypes(signature, node.cell.type())) {
        std::vector<Address> undecided;
        Address cell = node.at;
        const bool fits = std::ranges::all_of(
            signature.type(node.cell.type()).features, [&](const Signature::Appropriate& each) {
                const Value value = store.heap().valueAt(++cell);
                const TypeId type = Store::typeOf(value.cell);
                const TypeId joined =
                    signature.join(type, restrictionOf(signature, maximal, each.feature));
                if (joined != type)
                    undecided.push_back(value.at);
                return joined != noType;
            });
        if (fits && undecided.empty())
            return true;
        if (fits)
            roots.insert(roots.end(), undecided.begin(), undecided.end());
    }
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
        const auto narrowsNothing = [&](TypeId maximal) {
            return std::ranges::all_of(
                signature.type(type).features, [&](const Signature::Appropriate& each) {
                    return restrictionOf(signature, maximal, each.feature) == each.restriction;
                });
        };
        if (signature.arity(type) > 0 &&
            std::ranges::none_of(maximalSubtypes(signature, type), narrowsNothing))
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
