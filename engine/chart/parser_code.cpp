#include "engine/chart/parser_code.h"

#include "engine/grammar/daughter_list.h"
#include "engine/grammar/inliner.h"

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
    const Form edge = Form::variable(4);
    const Symbol wording =
        grammar.program.symbols().intern("unify the edge with the next item of the list");
    const Form onward =
        forms.all({forms.call(daughter, {edge, Form::atomic(Cell::integer(0))}),
                   forms.describe({edge, forms.step(StepKind::Description, wording, item, {})}),
                   forms.call(daughters, {rest, name})});
    grammar.define(daughters, {{list, name}, lists.walk(list, name, item, rest, onward, {}), 5});
    return daughters;
}

void addFilters(const Grammar& grammar, ParserCode& code) {
    std::vector<QuickCheck::Daughter> checks;
    code.quickCheck = QuickCheck(grammar.program.signature(), grammar.rules, checks);
    code.filters.emplace_back();
    for (const Rule& rule : grammar.rules) {
        const auto first = static_cast<std::uint32_t>(code.filters.size());
        const bool opens = !rule.lines.empty() && rule.lines[0].isOneDaughter();
        const bool goesOn = opens && rule.lines.size() > 1 && rule.lines[1].isOneDaughter();
        code.openings.push_back({opens ? first : 0, goesOn ? first + 1 : 0});
        for (auto line = rule.lines.begin(); line != rule.lines.end(); ++line) {
            if (!line->isOneDaughter())
                continue;
            ParserCode::Filter filter{std::move(checks[code.filters.size() - 1])};
            filter.isLast =
                std::all_of(line + 1, rule.lines.end(), std::mem_fn(&Rule::Line::isGoal));
            if (filter.quickCheck.missesMuch)
                filter.description.emplace(ClauseForm{{line->form}, {}, rule.variableCount},
                                           grammar.program.types(),
                                           CompileOptions{.withoutGoals = true});
            code.filters.push_back(std::move(filter));
        }
    }
}

} // namespace

ParserCode compileForParsing(Grammar& grammar) {
    FormArena& forms = grammar.forms;
    ParserCode code{.daughter = grammar.program.addAnonymous({"$goal"_sym, 2})};
    const DaughterList lists(grammar);
    const ProcedureId daughters = defineDaughters(grammar, lists, code.daughter);

    Inliner inliner(grammar);
    addFilters(grammar, code);

    const auto step = [&](const Form& subject, const std::string& wording, const Form& part,
                          Span span) {
        return forms.describe(
            {subject,
             forms.step(StepKind::Rule, grammar.program.symbols().intern(wording), part, span)});
    };
    std::int64_t filter = 0;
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
                    code.daughter, {edge, Form::atomic(Cell::integer(++filter))}, line.span);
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
        ClauseForm clause{{mother},
                          step(mother, "apply rule, " + rule.name, forms.all(steps), rule.span),
                          variables,
                          rule.span};
        // The debugger steps through the rule as it was written.
        Definition definition = define(grammar.program, code.rules.back(), inliner.inlined(clause));
        definition.form = std::move(clause);
        grammar.definitions.push_back(std::move(definition));
    }
    return code;
}

} // namespace gramwright
