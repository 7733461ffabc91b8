#include "engine/dialects/ale/lexical_rules.h"

#include "engine/lexicon/lexicon_builder.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>

namespace gramwright::ale {

namespace {

/// Turns the patterns of `morphs` into goals on lists of letters. `(X, [C, y])`, said of Word, is
/// `Word = V, append(X, [C, y], V)`. A variable whose value is an atom stands for its letters.
class MorphTranslator {
public:
    /// If there is a variable for it, it gets `In-Out`, the two patterns that were used.
    MorphTranslator(Translator& translator, std::optional<Form> chosen)
        : m_translator(translator),
          m_chosen(chosen),
          m_forms(translator.context().forms),
          m_symbols(translator.context().program.symbols()) {}

    /// The first morph that fits gives the one output.
    Form morphs(std::span<const Closure> all, const Form& input, const Form& output) {
        Form rest = Form::failure();
        for (auto each = all.rbegin(); each != all.rend(); ++each)
            rest =
                m_forms.make(Form::Kind::IfThenElse, {}, {morph(*each, input, output), {}, rest});
        return rest;
    }

private:
    ProcedureId library(std::string_view name, std::uint32_t arity) {
        return m_translator.context().program.procedureId(Space::System,
                                                          {m_symbols.intern(name), arity});
    }

    Form morph(Closure source, const Form& input, const Form& output) {
        const bool hasCondition = source->is(m_translator.keywords().when, 2);
        const Closure change = hasCondition ? source[0] : source;
        if (!change->is(m_translator.keywords().becomes, 2) && !change->isVariable())
            return ignore(source, "each of the morphs must be 'In becomes Out'; a condition of "
                                  "several goals, or a pattern of several parts, needs brackets");
        if (change->isVariable()) {
            m_translator.error(source,
                               "each of the morphs must be 'In becomes Out'; a pattern of "
                               "several parts, or a condition of several goals, needs brackets");
            return {};
        }
        const auto step = [&](std::string_view wording, const Form& word, const Form& goal,
                              Closure part) {
            return m_forms.describe(
                {word, m_translator.step(StepKind::LexicalRule, wording, goal, part->span())});
        };
        return m_forms.all(
            {hasCondition ? guard(source[1]) : Form{},
             step("apply morph to input: {}", input, pattern(change[0], input), change[0]),
             hasCondition ? step("apply morph condition", input, m_translator.prologGoal(source[1]),
                                 source[1])
                          : Form{},
             step("apply morph to output: {}", output, pattern(change[1], output), change[1]),
             m_chosen ? m_forms.describe(
                            {*m_chosen,
                             m_forms.compound("-"_sym, {m_translator.lowering().term(change[0]),
                                                        m_translator.lowering().term(change[1])})})
                      : Form{}});
    }

    /// ALE takes what it cannot read as a morph, or as a part of a pattern, not to match.
    Form ignore(Closure culprit, std::string_view mend) {
        const std::string name =
            culprit->isAtom() ? fmt::format("'{}'", m_symbols.name(culprit->name()))
            : culprit->isCallable()
                ? fmt::format("{}/{}", m_symbols.name(culprit->name()), culprit->arity())
                : "this";
        m_translator.context().diagnostics.warning(
            culprit->span(),
            fmt::format("{} is ignored, as a pattern that never matches: {}", name, mend));
        return Form::failure();
    }

    /// A paradigm is often a row of morphs that differ in equations such as `Num = pl`. Testing
    /// those first saves splitting the word in every way for each.
    Form guard(Closure condition) {
        std::vector<Form> equations;
        for (const Closure goal : condition.operands(","_sym)) {
            if (goal->is("="_sym, 2) && goal[0]->isVariable() && goal[1]->isAtom())
                equations.push_back(m_translator.prologGoal(goal));
        }
        if (equations.empty())
            return {};
        return m_forms.make(Form::Kind::Guard, {},
                            {m_forms.negation(m_forms.negation(m_forms.all(equations)))});
    }

    Form pattern(Closure source, const Form& word) {
        const std::vector<Closure> parts = source.operands(","_sym);
        std::vector<Form> goals;
        Form rest = Form::atomic(Cell::atom("[]"_sym));
        for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
            std::vector<Form> letters;
            Closure tail = *part;
            for (; tail->is("."_sym, 2); tail = tail[1])
                letters.push_back(letter(tail[0]));
            if (tail->isVariable()) {
                const Form spelt = m_translator.lowering().newVariable();
                const Form joined = rest.kind == Form::Kind::Constant
                                        ? spelt
                                        : m_translator.lowering().newVariable();
                if (rest.kind != Form::Kind::Constant)
                    goals.push_back(
                        m_forms.call(library("append", 3), {spelt, rest, joined}, tail->span()));
                goals.push_back(m_forms.call(library("$letters", 2),
                                             {Lowering::variable(tail), spelt}, tail->span()));
                rest = joined;
            } else if (!tail->is("[]"_sym, 0) && !spell(tail, letters)) {
                return ignore(
                    tail, "a part of a pattern must be a word, a variable or a list of letters");
            }
            for (auto each = letters.rbegin(); each != letters.rend(); ++each)
                rest = m_forms.compound("."_sym, {*each, rest}, source->span());
        }
        goals.push_back(m_forms.describe({word, rest}));
        std::ranges::reverse(goals);
        return m_forms.all(goals);
    }

    Form letter(Closure item) {
        const std::optional<Symbol> name = nameOf(*item.term, m_symbols);
        return name ? Form::atomic(letterCell(m_symbols, m_symbols.name(*name)), item->span())
                    : m_translator.lowering().term(item);
    }

    bool spell(Closure part, std::vector<Form>& letters) {
        const std::optional<Symbol> name = nameOf(*part.term, m_symbols);
        if (!name)
            return false;
        for (const std::string_view each : splitCodePoints(m_symbols.name(*name)))
            letters.push_back(Form::atomic(letterCell(m_symbols, each), part->span()));
        return true;
    }

    Translator& m_translator;
    std::optional<Form> m_chosen;
    FormArena& m_forms;
    SymbolTable& m_symbols;
};

} // namespace

std::optional<LexicalRuleParts> translateLexicalRule(Translator& translator,
                                                     const std::string& name) {
    const Keywords& keywords = translator.keywords();
    const Closure whole = translator.statement()[1];
    const bool hasMorphs = whole->is(keywords.morphs, 2);
    const Closure rewrite = hasMorphs ? whole[0] : whole;
    const bool hasCondition = rewrite->is(keywords.condition, 2);
    const Closure categories = hasCondition ? rewrite[0] : rewrite;
    if (!categories->is(keywords.lexicalOutput, 2)) {
        translator.leaveOut(categories, fmt::format("the lexical rule '{}' is left out: it needs "
                                                    "'**>' between its input and its output",
                                                    name));
        return std::nullopt;
    }

    LexicalRuleParts parts{translator.description(categories[0]),
                           translator.description(categories[1])};
    if (hasCondition)
        parts.condition = translator.enclosedGoal(rewrite[1]);
    if (!hasMorphs) {
        translator.error(translator.statement()[0],
                         fmt::format("the lexical rule '{}' has no morphs; add 'morphs X becomes "
                                     "X' to leave the word as it is",
                                     name));
        return std::nullopt;
    }
    const std::vector<Closure> morphs = whole[1].operands(","_sym);

    FormArena& forms = translator.context().forms;
    const Form category = translator.lowering().newVariable();
    const Form wordIn = translator.lowering().newVariable();
    const Form wordOut = translator.lowering().newVariable();
    if (!translator.context().vocabulary.lexicalRuleRelations.empty())
        parts.patterns = translator.lowering().newVariable();
    const Form body =
        forms.all({parts.condition, forms.describe({category, parts.output}),
                   MorphTranslator(translator, parts.patterns).morphs(morphs, wordIn, wordOut)});
    parts.clause = translator.clause({parts.input, category, wordIn, wordOut}, body);
    if (translator.hasFailed())
        return std::nullopt;
    return parts;
}

} // namespace gramwright::ale
