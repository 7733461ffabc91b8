#include "engine/runtime/front_end.h"

#include "engine/prolog/clauses.h"

namespace gramwright {

TypedGoal goalWithVariables(std::span<const Symbol> names, const SymbolTable& symbols) {
    TypedGoal goal;
    for (std::uint32_t number = 0; number < names.size(); ++number) {
        if (const std::string_view name = symbols.name(names[number]); !name.starts_with('_')) {
            goal.clause.arguments.push_back(Form::variable(number));
            goal.variables.push_back({std::string(name)});
        }
    }
    return goal;
}

TypedGoal prologGoal(Run& run, const std::pair<Statement, std::vector<Symbol>>& input) {
    Lowering lowering(run.forms, run.watchdog);
    TypedGoal goal = goalWithVariables(input.second, run.program.symbols());
    goal.clause.body = lowerPrologGoal(lowering, run.program, lowering.open(input.first));
    goal.clause.variableCount = lowering.variableCount();
    return goal;
}

} // namespace gramwright
