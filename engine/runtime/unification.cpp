#include "engine/runtime/unification.h"

#include "engine/grammar/clash.h"
#include "engine/machine/original.h"
#include "engine/runtime/front_end.h"

namespace gramwright {

Unification unifyStructures(Run& run, const Structure& first, const Structure& second) {
    Store& store = run.machine.store();
    const Store::Trial trial(store);
    Unification unified;
    std::vector<Cell> roots;
    std::vector<Form> copies;
    for (const Structure* const each : {&first, &second}) {
        if (each->roots.empty())
            throw BadInput("the answer 'true' has no structure to unify");
        if (!each->original || !each->original->fits(run.program))
            throw BadInput("one of the structures is from before the grammar was last compiled");
        unified.omitsGoals = unified.omitsGoals || each->original->losesGoals(run.program);
        const Frozen cells = each->original->cellsFor(run.program);
        const Cell record = store.heap().thaw(cells);
        roots.push_back(store.argument(record, 0));
        std::vector<Form> parts(store.functorOf(record).arity);
        parts[0] = Form::variable(0);
        copies.push_back(run.forms.describe(
            {run.forms.thawed(cells), run.forms.compound("$record"_sym, parts)}));
    }

    // It is a description like any other, so the dialect has its say in what the results are.
    if (run.grammar.wellFormed)
        copies.push_back(run.forms.call(*run.grammar.wellFormed, {Form::variable(0)}));
    const ClauseForm both{{Form::variable(0)}, run.forms.all(copies), 1};
    const Request request{.command = Command::Mgsat, .max = Unification::mostResults};
    const ResultHandler keepFirst = [&](const Result& result) {
        if (unified.results++ == 0)
            unified.structure = result.structure;
        return true;
    };
    const std::unique_ptr<Solver> solver = run.frontEnd.strategy->solver(run, request, keepFirst);
    solver->solve(TypedGoal::satisfying(both));
    solver->finish();
    if (unified.results > 0)
        return unified;

    std::vector<Clash> clashes = unifyPastClashes(run.machine, roots[0], roots[1]);
    unified.structure = snapshot(run.machine, roots[0]);
    if (clashes.empty()) {
        const Clash clash = findClash(run.machine, both).value_or(Clash());
        unified.broken = clash.text();
        unified.brokenAt = run.grammar.sources.locate(clash.span);
        if (!clash.first.empty())
            clashes.push_back(clash);
    }
    for (Clash& clash : clashes)
        unified.clashes.push_back(
            {std::move(clash.path), std::move(clash.first), std::move(clash.second)});
    return unified;
}

} // namespace gramwright
