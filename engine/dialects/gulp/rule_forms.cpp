#include "engine/dialects/gulp/rule_forms.h"

#include "engine/grammar/compiler.h"

namespace gramwright::gulp {

Form nameArgument(ClauseForm& clause, std::size_t index, FormArena& forms) {
    Form& argument = clause.arguments[index];
    if (argument.kind == Form::Kind::Variable)
        return Form::variable(argument.id);
    const Form name = Form::variable(clause.variableCount++);
    argument = forms.all({name, argument});
    return name;
}

const Clause& recompile(Program& program, const Definition& definition) {
    Clause compiled = compileClause(definition.form, program.types());
    compiled.source = definition.clause->source;
    compiled.rank = definition.clause->rank;
    const Clause& kept = program.keep(std::move(compiled));

    std::vector<Procedure::Alternative>& all = program.edit(definition.procedure).alternatives;
    const auto place = std::ranges::lower_bound(
        all, kept.rank, {}, [](const Procedure::Alternative& each) { return each.clause->rank; });
    if (place != all.end() && place->clause == definition.clause)
        place->clause = &kept;
    return kept;
}

} // namespace gramwright::gulp
