#include "engine/dialects/patr/commands/local_trees.h"

#include "engine/dialects/patr/satisfiers.h"
#include "engine/grammar/compiler.h"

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

} // namespace gramwright::patr
