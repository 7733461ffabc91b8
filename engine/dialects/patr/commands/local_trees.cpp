#include "engine/dialects/patr/commands/local_trees.h"

#include "engine/dialects/patr/satisfiers.h"
#include "engine/grammar/compiler.h"
#include "engine/machine/subsume.h"
#include "engine/prolog/terms.h"

namespace gramwright::patr {

std::vector<Frozen> localTrees(Machine& machine, const Rule& rule, const Chart* chart,
                               std::span<const EdgeId> found) {
    Store& store = machine.store();
    const Store::Trial trial(store);
    std::vector<Form> descriptions;
    std::ranges::transform(rule.lines, std::back_inserter(descriptions), &Rule::Line::form);
    descriptions.push_back(rule.mother);
    std::vector<Cell> constituents;
    for (const EdgeId edge : found)
        constituents.push_back(store.heap().thaw((*chart)[edge].category));
    while (constituents.size() < descriptions.size())
        constituents.push_back(store.newNode());

    FormArena forms;
    const Routine routine({{forms.compound("{}"_sym, descriptions)}, {}, rule.variableCount},
                          machine.program().types());
    return mostGeneral(machine, routine.procedure(), store.newCompound("{}"_sym, constituents));
}

std::vector<Cell> categoriesIn(Machine& machine, const Grammar& grammar, const Chart& chart,
                               const Unpacked& tree) {
    Store& store = machine.store();
    std::vector<Cell> categories;
    categories.reserve(tree.nodes.size());
    for (const Unpacked::Node& node : tree.nodes)
        categories.push_back(store.heap().thaw(chart[node.edge].category));

    // Daughters come first, so each category is still its edge's when the rule for it is chosen.
    for (std::size_t index = tree.nodes.size(); index-- > 0;) {
        const Unpacked::Node& node = tree.nodes[index];
        if (node.derivation->kind != Tree::Kind::Phrase)
            continue;
        for (const Frozen& local : localTrees(machine, grammar.rules[node.derivation->source],
                                              &chart, node.derivation->daughters)) {
            const std::vector<Cell> parts =
                argumentsOf(store, store.deref(store.heap().thaw(local)).cell);
            if (!subsumes(store, parts.back(), categories[index]))
                continue;
            store.unify(parts.back(), categories[index]);
            for (std::size_t daughter = 0; daughter < node.daughters.size(); ++daughter)
                store.unify(parts[daughter], categories[node.daughters[daughter]]);
            break;
        }
    }
    return categories;
}

} // namespace gramwright::patr
