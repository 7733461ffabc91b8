#include "engine/dialects/trale/universals.h"

#include "engine/dialects/trale/rewriting.h"

#include <fmt/format.h>

namespace gramwright::trale {

namespace {

std::size_t usesOf(const Syntax& variable, const Syntax& term) {
    std::size_t uses = 0;
    forEachSubterm(term, [&](const Syntax& part) {
        uses += part.isVariable() && part.variable() == variable.variable() ? 1 : 0;
    });
    return uses;
}

Form asAtom(FormArena& forms, const Form& term) {
    return forms.make(Form::Kind::Wrapped, {}, {term});
}

Form relationCall(ale::Translator& translator, Symbol relation, std::vector<Form> values) {
    const ale::Translator::Context& context = translator.context();
    values.insert(values.begin(),
                  asAtom(context.forms, translator.lowering().term(translator.statement()[0])));
    return context.forms.make(
        Form::Kind::Call, {}, values,
        context.program.procedureId(Space::Relation,
                                    {relation, static_cast<std::uint32_t>(values.size())}));
}

/// Gives each daughter a variable, and returns the description of their list.
Form listOfDaughters(Rule& rule, ale::Translator& translator, const ListNotation& lists) {
    FormArena& forms = translator.context().forms;
    Program& program = translator.context().program;
    Form list = Form::type(lists.empty, {});
    for (auto line = rule.lines.rbegin(); line != rule.lines.rend(); ++line) {
        if (line->isGoal())
            continue;
        const Form daughter = translator.lowering().newVariable();
        line->form = forms.make(Form::Kind::All, line->form.span, {daughter, line->form});
        if (line->isOneDaughter()) {
            list =
                forms.all({forms.feature(lists.head, daughter), forms.feature(lists.tail, list)});
            continue;
        }
        const Form joined = translator.lowering().newVariable();
        const ProcedureId join =
            program.procedureId(Space::Relation, {program.symbols().intern("$joined"), 3});
        list = forms.all({joined, forms.call(join, {daughter, list, joined})});
    }
    return list;
}

} // namespace

std::optional<Statement> Universals::add(const Statement& universal,
                                         const ale::Translator::Context& context,
                                         SyntaxArena& arena) {
    SymbolTable& symbols = context.program.symbols();
    const ale::Keywords& keywords = context.vocabulary.keywords;
    const Symbol relation = symbols.intern(fmt::format("$forall{}", m_count++));
    Rewriter rewriter(context, arena, universal);
    const Syntax& rest = universal.term[1];
    const auto rangesOver = [&](std::string_view kind) {
        return rest.is(symbols.intern("do"), 2) && rest[0].is(symbols.intern(kind), 2);
    };
    if (rangesOver("--->")) {
        m_vocabulary.entryRelations.push_back(relation);
        return rewriter.universal(relation, {rest[0][1]});
    }
    if (rangesOver("rule") && rest[0][1].is(keywords.daughters, 2)) {
        const Syntax& daughters = rest[0][1][1];
        if (!daughters.isVariable() || usesOf(daughters, universal.term) > 1) {
            if (!context.program.signature().listNotation())
                return rewriter.refuse("the daughters of a rule are a list, which needs the type "
                                       "e_list and the features hd and tl");
            m_needDaughters = true;
        }
        m_ruleRelations.push_back(relation);
        return rewriter.universal(relation, {rest[0][1][0], daughters});
    }
    if (rangesOver("lex_rule") && rest[0][1].is(keywords.morphs, 2) &&
        rest[0][1][0].is(keywords.lexicalOutput, 2)) {
        m_vocabulary.lexicalRuleRelations.push_back(relation);
        return rewriter.universal(relation, {rest[0][1][0][0], rest[0][1][0][1]}, rest[0][1][1]);
    }
    return rewriter.refuse(
        "write 'Word ---> Entry', 'Name rule Mother ===> Daughters' or 'Name lex_rule In **> Out "
        "morphs From became To' between 'forall' and 'do'");
}

void Universals::addCalls(Rule& rule, ale::Translator& translator) const {
    if (m_ruleRelations.empty())
        return;
    FormArena& forms = translator.context().forms;
    const Form mother = translator.lowering().newVariable();
    const Form daughters = translator.lowering().newVariable();
    std::vector<Form> parts{mother, rule.mother};
    if (m_needDaughters)
        parts.push_back(forms.describe(
            {daughters,
             listOfDaughters(rule, translator,
                             *translator.context().program.signature().listNotation())}));
    for (const Symbol relation : m_ruleRelations)
        parts.push_back(relationCall(translator, relation, {mother, daughters}));
    rule.mother = forms.make(Form::Kind::All, rule.mother.span, parts);
    rule.variableCount = translator.lowering().variableCount();
}

void Universals::addCalls(ale::LexicalRuleParts& rule, ale::Translator& translator) const {
    if (!rule.patterns)
        return;
    FormArena& forms = translator.context().forms;
    ClauseForm& clause = rule.clause;
    const Form input = translator.lowering().newVariable();
    clause.arguments[0] = forms.all({input, clause.arguments[0]});
    for (const Symbol relation : m_vocabulary.lexicalRuleRelations)
        clause.body =
            forms.all({clause.body,
                       relationCall(translator, relation,
                                    {input, clause.arguments[1], asAtom(forms, *rule.patterns)})});
    clause.variableCount = translator.lowering().variableCount();
}

std::string_view patternLibrary() {
    return R"(
        morph_pattern(Pattern, Letters) :-
            (   nonvar(Pattern), Pattern = (First, Rest)
            ->  '$letters'(First, Front), append(Front, Back, Letters), morph_pattern(Rest, Back)
            ;   '$letters'(Pattern, Letters)
            ).

        make_char_list([], []).
        make_char_list([Code|Codes], [Letter|Letters]) :-
            name(Letter, [Code]), make_char_list(Codes, Letters).

        lexicalize(Pattern, Word) :- morph_pattern(Pattern, Letters), '$join'(Letters, '', Word).

        % A universal sees each list of letters in a pattern as an atom.
        morph_became(In - Out, became(From, To)) :- '$spelt'(In, From), '$spelt'(Out, To).
        '$spelt'(Pattern, Words) :-
            (   Pattern = (First, Rest)
            ->  Words = (Word, Others), '$spelt'(First, Word), '$spelt'(Rest, Others)
            ;   atomic(Pattern) -> Words = Pattern
            ;   '$join'(Pattern, '', Words)
            ).
    )";
}

} // namespace gramwright::trale
