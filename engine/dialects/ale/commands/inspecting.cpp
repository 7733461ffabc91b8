// Showing rules, clauses and macros: each as it is written, and then as the structures that its
// descriptions stand for. Goals are not run; their arguments are shown with the rest.

#include "engine/dialects/ale/commands/commands.h"
#include "engine/prolog/terms.h"

#include <fmt/format.h>

namespace gramwright::ale {

namespace {

void addArguments(Typed& typed, std::string_view name, std::span<const Form> arguments) {
    for (std::size_t index = 0; index < arguments.size(); ++index)
        typed.shown.push_back({fmt::format("{} {}", name, index + 1), arguments[index]});
}

void addGoals(const Program& program, Typed& typed, const Form& goal) {
    forEachPart(goal, [&](const Form& part) {
        if (part.kind == Form::Kind::Call && program.procedure(part.id).space == Space::Relation)
            addArguments(
                typed,
                fmt::format("GOAL {}, argument", program.describe(program.procedure(part.id))),
                part.parts);
    });
}

/// Shows each of some definitions while the user wants more.
class Showing {
public:
    explicit Showing(Commands& commands) : m_commands(commands) {}

    void show(Span span, const Typed& typed) {
        if (m_isSatisfied)
            return;
        m_hasFound = true;
        if (!m_commands.findSolution(typed, [](auto) { return true; }))
            m_commands.dialogue.say(
                fmt::format("\n{}\n\nNothing satisfies its descriptions.", m_commands.quote(span)));
        else
            m_isSatisfied = m_commands.showEach(m_commands.quote(span), typed);
    }

    bool finish(std::string_view what) const {
        if (!m_hasFound)
            m_commands.dialogue.say(fmt::format("There is no such {}.", what));
        return m_isSatisfied;
    }

private:
    Commands& m_commands;
    bool m_hasFound = false;
    bool m_isSatisfied = false;
};

bool showRule(Commands& commands) {
    Showing showing(commands);
    for (const Rule& rule : commands.compiled.grammar.rules) {
        if (!commands.fitsName(0, rule.name))
            continue;
        Typed typed{.shown = {{"MOTHER", rule.mother}}, .variableCount = rule.variableCount};
        for (const Rule::Line& line : rule.lines) {
            const char* const ifDaughter = line.kind == Rule::Line::Kind::Head ? "SEM_HEAD" : "CAT";
            if (line.isGoal())
                addGoals(commands.machine.program(), typed, line.form);
            else
                typed.shown.push_back({line.isOneDaughter() ? ifDaughter : "CATS", line.form});
        }
        showing.show(rule.span, typed);
    }
    return showing.finish("rule");
}

bool showLexicalRule(Commands& commands) {
    Showing showing(commands);
    const std::vector<LexicalRule>& rules = commands.compiled.lexicon.rules;
    for (std::size_t index = 0; index < rules.size(); ++index) {
        if (!commands.fitsName(0, rules[index].name))
            continue;
        const LexicalRuleParts& parts = commands.compiled.lexicalRuleParts[index];
        Typed typed{.shown = {{"INPUT", parts.input}, {"OUTPUT", parts.output}},
                    .variableCount = parts.clause.variableCount};
        addGoals(commands.machine.program(), typed, parts.condition);
        showing.show(rules[index].span, typed);
    }
    return showing.finish("lexical rule");
}

bool showClause(Commands& commands) {
    Machine& machine = commands.machine;
    const std::optional<Functor> exact = indicatedBy(machine.store(), machine.argument(0));
    Showing showing(commands);
    for (const Definition& definition : commands.compiled.grammar.definitions) {
        const Procedure& relation = machine.program().procedure(definition.procedure);
        if (relation.space != Space::Relation ||
            !(exact ? exact == relation.functor
                    : commands.fitsName(0, machine.symbols().name(relation.functor.name))))
            continue;
        Typed typed{.variableCount = definition.form.variableCount};
        addArguments(typed, "HEAD, argument", definition.form.arguments);
        addGoals(machine.program(), typed, definition.form.body);
        showing.show(definition.form.span, typed);
    }
    return showing.finish("relation");
}

bool showMacro(Commands& commands) {
    Machine& machine = commands.machine;
    const Cell use = machine.store().newCompound(commands.compiled.vocabulary.keywords.macroUse,
                                                 {machine.argument(0)});
    std::string heading;
    const Typed typed = commands.lower(use, [&](Translator& translator, Typed& lowered) {
        lowered.shown.push_back({"ABBREVIATES", translator.description(translator.statement())});
        if (translator.hasFailed())
            return;
        for (const Statement& clause :
             commands.compiled.vocabulary.macros.at(translator.statement()[0]->functor()))
            heading += (heading.empty() ? "" : "\n") + commands.quote(clause.term.span());
        for (std::uint32_t number = 0; number < lowered.given.size(); ++number) {
            if (const std::string name = commands.topLevel.nameOf(lowered.given[number]);
                !name.empty() && translator.describes(number))
                lowered.shown.push_back({name, Form::variable(number)});
        }
    });
    return commands.showEach(heading, typed);
}

} // namespace

void defineInspecting(Commands& commands) {
    const auto define = [&](const TopLevel::Command& command, bool (*show)(Commands&)) {
        commands.topLevel.define(command, commands, show);
    };
    define({"rule", 1, "rule Name", "a rule, as structures"}, showRule);
    define({"lex_rule", 1, "lex_rule Name", "a lexical rule, as structures"}, showLexicalRule);
    define({"show_clause", 1, "show_clause Name/Arity", "a relation's clauses, as structures"},
           showClause);
    define({"macro", 1, "macro name(X)", "what a macro stands for"}, showMacro);
}

} // namespace gramwright::ale
