#include "engine/runtime/solver.h"

namespace gramwright {

std::vector<NamedValue> TypedGoal::arguments(Store& store) const {
    std::vector<NamedValue> named;
    named.reserve(variables.size());
    for (const Variable& variable : variables)
        named.push_back(
            {variable.name, variable.isStructure ? store.newNode() : store.newVariable()});
    return named;
}

void Solver::solve(const TypedGoal& goal) {
    const std::vector<NamedValue> values = goal.arguments(m_run.machine.store());
    m_run.forEachSolution(goal.clause, values, goal.subject, [&] {
        return add([&] { return Result{.structure = snapshot(m_run.machine, values)}; });
    });
}

void Solver::addEntry(Cell category, Span source) {
    add([&] {
        return Result{.structure = snapshot(m_run.machine, category),
                      .source = m_run.grammar.sources.locate(source)};
    });
}

bool Solver::add(const std::function<Result()>& make) {
    if (!wantsMore())
        return false;
    ++m_count;
    if (m_handler) {
        // Making and printing results count towards the time limit. Waiting for a reader does not.
        m_run.watchdog.check();
        const double start = m_run.watchdog.elapsedSeconds();
        const Result result = make();
        if (const Watchdog::Wait wait(m_run.watchdog); !m_handler(result))
            m_most = m_count;
        m_secondsMaking += m_run.watchdog.elapsedSeconds() - start;
    }
    return wantsMore();
}

} // namespace gramwright
