#include "engine/chart/parser_code.h"

#include "engine/grammar/daughter_list.h"

#include <fmt/format.h>

namespace gramwright {

namespace {

/// daughters(List, RuleName) takes a daughter for each item of the list.
ProcedureId defineDaughters(Grammar& grammar, const DaughterList& lists, ProcedureId daughter) {
    FormArena& forms = grammar.forms;
    const ProcedureId daughters = grammar.program.addAnonymous({"$goal"_sym, 2});
    const Form list = Form::variable(0);
    const Form name = Form::variable(1);
    const Form item = Form::variable(2);
    const Form rest = Form::variable(3);
    const Form onward = forms.all({forms.call(daughter, {item, Form::atomic(Cell::integer(0))}),
                                   forms.call(daughters, {rest, name})});
    grammar.define(daughters, {{list, name}, lists.walk(list, name, item, rest, onward, {}), 4});
    return daughters;
}

} // namespace

ParserCode compileForParsing(Grammar& grammar) {
    FormArena& forms = grammar.forms;
    ParserCode code{.daughter = grammar.program.addAnonymous({"$goal"_sym, 2})};
    const DaughterList lists(grammar);
    const ProcedureId daughters = defineDaughters(grammar, lists, code.daughter);

    const auto addFilter = [&](const Form& description, std::uint32_t variableCount) {
        code.filters.emplace_back(ClauseForm{{description}, {}, variableCount},
                                  grammar.program.types(), CompileOptions{.withoutGoals = true});
        return Form::atomic(Cell::integer(std::ssize(code.filters) - 1));
    };
    addFilter({}, 0);

    const auto step = [&](const Form& subject, const std::string& wording, const Form& part,
                          Span span) {
        return forms.describe(
            {subject,
             forms.step(StepKind::Rule, grammar.program.symbols().intern(wording), part, span)});
    };
    for (const Rule& rule : grammar.rules) {
        std::uint32_t variables = rule.variableCount;
        std::vector<Form> steps;
        int number = 0;
        for (const Rule::Line& line : rule.lines) {
            if (line.isGoal()) {
                steps.push_back(line.form);
            } else if (line.isOneDaughter()) {
                const Form edge = Form::variable(variables++);
                const Form take = forms.call(
                    code.daughter, {edge, addFilter(line.form, rule.variableCount)}, line.span);
                steps.push_back(
                    step(edge, fmt::format("match daughter {} of rule {}", ++number, rule.name),
                         forms.all({take, line.form}), line.span));
            } else {
                const Form list = Form::variable(variables++);
                steps.push_back(
                    step(list, "match the list of daughters of rule " + rule.name,
                         forms.all({line.form,
                                    forms.call(daughters, {list, lists.nameOf(rule)}, line.span)}),
                         line.span));
            }
        }
        const Form mother = Form::variable(variables++);
        steps.push_back(
            step(mother, "build the mother of rule " + rule.name, rule.mother, rule.mother.span));
        code.rules.push_back(
            grammar.program.addAnonymous({grammar.program.symbols().intern(rule.name), 1}));
        grammar.define(code.rules.back(),
                       {{mother},
                        step(mother, "apply rule, " + rule.name, forms.all(steps), rule.span),
                        variables,
                        rule.span});
    }
    return code;
}

} // namespace gramwright
