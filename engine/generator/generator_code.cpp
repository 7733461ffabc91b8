// Semantic-head-driven generation (Shieber, van Noord, Pereira and Moore 1990).
//
// A *chain rule* has a head daughter that shares the mother's meaning. To generate a category, the
// *root*, find a *pivot*: the lowest node with the root's meaning, which is an entry or the mother
// of a rule that is no chain rule. Generate downwards from the pivot, then climb to the root by
// chain rules, generating each one's other daughters on the way.
//
// The rules are compiled into clauses of this program, which the machine runs like any other. Words
// are difference lists, and Fuel is s(s(...)), with one s for each chain rule that may still apply.
//
//     generate(Root, Full, W0, W) :- meaning(Root, M), meaning(Pivot, M),
//         pivot(Pivot, Root, Full, P0, P), climb(Pivot, Root, Full, Full, P0, P, W0, W).
//
//     pivot(Pivot, _, _, P0, P) :- entry(Pivot, P0, P).
//     pivot(Mother, Root, Full, P0, P) :- \+ \+ linked(Mother, Root, Full), daughters...
//
//     climb(Root, Root, _, _, W0, W, W0, W).
//     climb(Head, Root, s(Fuel), Full, H0, H, W0, W) :- \+ \+ linked(Mother, Root, Fuel),
//         daughters..., climb(Mother, Root, Fuel, Full, M0, M, W0, W).
//
//     linked(Root, Root, _).
//     linked(Head, Root, s(Fuel)) :- linked(Mother, Root, Fuel).

#include "engine/generator/generator_code.h"

#include "engine/grammar/daughter_list.h"

#include <fmt/format.h>

namespace gramwright {

namespace {

using Line = Rule::Line;

class GeneratorCompiler {
public:
    explicit GeneratorCompiler(Grammar& grammar)
        : m_grammar(grammar), m_forms(grammar.forms), m_lists(grammar) {}

    GeneratorCode compile() {
        GeneratorCode code{.generate = declare(2), .entry = declare(3)};
        defineStart(code.generate);
        defineGenerate();
        defineGenerateAll();
        defineBaseCases(code.entry);
        for (const Rule& rule : m_grammar.rules) {
            const auto head = std::ranges::find(rule.lines, Line::Kind::Head, &Line::kind);
            if (head == rule.lines.end()) {
                definePivot(rule);
            } else {
                defineClimb(rule, head);
                defineLink(rule, *head);
            }
        }
        return code;
    }

private:
    ProcedureId declare(std::uint32_t arity) {
        return m_grammar.program.addAnonymous({"$goal"_sym, arity});
    }

    /// Begins a clause, whose own variables come after the rule's if there is one.
    template <std::size_t Count>
    std::array<Form, Count> begin(const Rule* rule = nullptr) {
        m_variableCount = rule == nullptr ? 0 : rule->variableCount;
        m_body.clear();
        std::array<Form, Count> variables;
        std::ranges::generate(variables, [&] { return newVariable(); });
        return variables;
    }
    Form newVariable() { return Form::variable(m_variableCount++); }
    void call(ProcedureId procedure, std::initializer_list<Form> arguments, Span span = {}) {
        m_body.push_back(m_forms.call(procedure, arguments, span));
    }
    void end(ProcedureId procedure, std::initializer_list<Form> arguments, Span span = {}) {
        m_grammar.define(procedure, {arguments, m_forms.all(m_body), m_variableCount, span});
    }

    Form step(const std::string& wording, const Form& part, Span span = {}) {
        return m_forms.step(StepKind::Generation, m_grammar.program.symbols().intern(wording), part,
                            span);
    }

    /// Makes one step, about a subject, of the goals that `add` puts in the body.
    template <typename Add>
    void inStep(const Form& subject, const std::string& wording, Span span, Add add) {
        const std::size_t first = m_body.size();
        add();
        if (m_body.size() == first)
            return;
        const Form goals = m_forms.all(std::span(m_body).subspan(first));
        m_body.resize(first);
        m_body.push_back(m_forms.describe({subject, step(wording, goals, span)}));
    }

    void callInStep(const std::string& wording, ProcedureId procedure,
                    std::initializer_list<Form> arguments, Span span = {}) {
        inStep(*arguments.begin(), wording, span, [&] { call(procedure, arguments, span); });
    }

    Form moreThan(const Form& fuel) { return m_forms.compound("+"_sym, {fuel}); }

    void checkLink(const Form& node, const Form& root, const Form& fuel, Span span) {
        inStep(node, "check for link from pivot to root", span, [&] {
            m_body.push_back(m_forms.negation(
                m_forms.negation(m_forms.call(m_linked, {node, root, fuel}, span))));
        });
    }

    /// Generates the daughters among some lines, and runs their goals. Returns where the words end.
    Form generateLines(const Rule& rule, std::span<const Line> lines, const Form& full,
                       Form words) {
        for (const Line& line : lines) {
            if (line.kind == Line::Kind::Goal) {
                m_body.push_back(line.form);
            } else if (line.kind == Line::Kind::Daughter) {
                const Form before = std::exchange(words, newVariable());
                const Form daughter = newVariable();
                inStep(daughter, "generate daughter of rule " + rule.name, line.span, [&] {
                    m_body.push_back(line.form);
                    call(m_generate, {daughter, full, before, words}, line.span);
                });
            } else if (line.kind == Line::Kind::Daughters) {
                const Form before = std::exchange(words, newVariable());
                call(m_generateAll, {line.form, m_lists.nameOf(rule), full, before, words},
                     line.span);
            }
        }
        return words;
    }

    void runHeadGoals(std::span<const Line> lines) {
        for (const Line& line : lines) {
            if (line.kind == Line::Kind::HeadGoal)
                m_body.push_back(line.form);
        }
    }

    void defineStart(ProcedureId start) {
        const auto [root, words] = begin<2>();
        const Form nothing = Form::atomic(Cell::atom("[]"_sym));
        Form full = nothing;
        for (std::uint32_t count = 0; count < m_grammar.chainLength; ++count)
            full = moreThan(full);
        call(m_generate, {root, full, words, nothing});
        end(start, {root, words});
    }

    void defineGenerate() {
        const auto [root, full, w0, w, meaning, pivot, p0, p] = begin<8>();
        callInStep("build semantic index from root", *m_grammar.semantics, {root, meaning});
        callInStep("build pivot template from index", *m_grammar.semantics, {pivot, meaning});
        callInStep("find pivot", m_pivot, {pivot, root, full, p0, p});
        callInStep("connect pivot to root", m_climb, {pivot, root, full, full, p0, p, w0, w});
        end(m_generate, {root, full, w0, w});
    }

    void defineGenerateAll() {
        const auto [list, name, full, w0, w, item, rest, w1] = begin<8>();
        const Form onward = m_forms.all({m_forms.call(m_generate, {item, full, w0, w1}),
                                         m_forms.call(m_generateAll, {rest, name, full, w1, w})});
        m_body.push_back(m_lists.walk(list, name, item, rest, onward, m_forms.describe({w0, w})));
        end(m_generateAll, {list, name, full, w0, w});
    }

    void defineBaseCases(ProcedureId entry) {
        const auto [node, w0, w] = begin<3>();
        end(m_climb, {node, step("unify chain node with root", node), {}, {}, w0, w, w0, w});
        end(m_linked, {node, node, {}});
        call(entry, {node, w0, w});
        end(m_pivot, {node, {}, {}, w0, w});
    }

    void definePivot(const Rule& rule) {
        const auto [mother, root, full, p0, p] = begin<5>(&rule);
        const Form fuel = full; // A lambda cannot capture a structured binding.
        checkLink(mother, root, full, rule.span);
        Form wordsEnd = p0;
        inStep(mother, "recursively generate from pivot", rule.span,
               [&] { wordsEnd = generateLines(rule, rule.lines, fuel, wordsEnd); });
        m_body.push_back(m_forms.describe({p, wordsEnd}));
        const Form match = step("match pivot against mother of non-chain rule, " + rule.name,
                                rule.mother, rule.span);
        end(m_pivot, {m_forms.all({mother, match}), root, full, p0, p}, rule.span);
    }

    void defineClimb(const Rule& rule, std::vector<Line>::const_iterator head) {
        const auto [node, root, fuel, full, h0, h, w0, w, mother, m0] = begin<10>(&rule);
        const std::span before(rule.lines.begin(), head);
        const std::span after(head + 1, rule.lines.end());
        const Form pivot = node;
        const Form chainNode = mother;
        inStep(node, "apply chain rule, " + rule.name + ", to pivot", rule.span, [&] {
            runHeadGoals(before);
            m_body.push_back(m_forms.describe({pivot, head->form}));
            runHeadGoals(after);
            m_body.push_back(m_forms.describe({chainNode, rule.mother}));
        });
        checkLink(mother, root, fuel, rule.span);
        const auto generateSide = [&, fullFuel = full](const char* side,
                                                       std::span<const Line> lines, Form words) {
            inStep(chainNode,
                   fmt::format("recursively generate {}-head daughters from pivot", side),
                   rule.span, [&] { words = generateLines(rule, lines, fullFuel, words); });
            return words;
        };
        const Form headBegin = generateSide("pre", before, m0);
        m_body.push_back(m_forms.describe({h0, headBegin}));
        const Form m = generateSide("post", after, h);
        callInStep("connect new chain node to root", m_climb,
                   {mother, root, fuel, full, m0, m, w0, w}, rule.span);
        end(m_climb, {node, root, moreThan(fuel), full, h0, h, w0, w}, rule.span);
    }

    void defineLink(const Rule& rule, const Line& head) {
        const auto [node, root, fuel] = begin<3>(&rule);
        m_body.push_back(m_forms.describe({node, head.form}));
        call(m_linked, {rule.mother, root, fuel}, rule.span);
        end(m_linked, {node, root, moreThan(fuel)}, rule.span);
    }

    Grammar& m_grammar;
    FormArena& m_forms;
    DaughterList m_lists;
    ProcedureId m_generate = declare(4);
    ProcedureId m_generateAll = declare(5);
    ProcedureId m_pivot = declare(5);
    ProcedureId m_climb = declare(8);
    ProcedureId m_linked = declare(3);

    std::vector<Form> m_body;
    std::uint32_t m_variableCount = 0;
};

} // namespace

GeneratorCode compileForGenerating(Grammar& grammar, const Lexicon& lexicon) {
    GeneratorCode code = GeneratorCompiler(grammar).compile();
    Watchdog watchdog({.seconds = 0});
    Store store(grammar.program.types(), watchdog);
    code.index = EntryIndex(store, lexicon.entries());
    return code;
}

} // namespace gramwright
