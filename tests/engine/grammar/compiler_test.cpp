#include "engine/grammar/compiler.h"
#include "engine/machine/snapshot.h"
#include "engine/print/line_form.h"
#include "tests/support/bare_grammar.h"
#include "tests/support/text_checks.h"

#include <fmt/ranges.h>

Q_DECLARE_METATYPE(gramwright::Form)

namespace gramwright {

class CompilerTest : public QObject, private BareGrammar {
    Q_OBJECT

public:
    CompilerTest()
        : BareGrammar({{"bot", "pair", "number", "flying", "swimming"},
                       {"number", "one", "many"},
                       {"flying", "duck"},
                       {"swimming", "duck"}},
                      {{"pair", "l", "bot"}, {"pair", "r", "bot"}}) {
        define(m_number, {.arguments = {type("one")}});
        define(m_number, {.arguments = {type("many")}});
    }

private:
    using Kind = Form::Kind;

    Form make(Kind kind, std::initializer_list<Form> parts) { return forms.make(kind, {}, parts); }
    Form pair(const Form& l, const Form& r) { return all({feature("l", l), feature("r", r)}); }
    /// The goal that X satisfies a type.
    Form is(const char* name) { return forms.describe({m_x, type(name)}); }
    /// X, after a goal.
    Form after(const Form& goal) { return all({m_x, goal}); }

    std::string satisfiers(const Form& description, CompileOptions options = {}) {
        const Routine routine({.arguments = {description}, .variableCount = 2}, program.types(),
                              options);
        Watchdog watchdog;
        Machine machine(program, watchdog);
        const Cell subject = machine.store().newNode();
        std::vector<std::string> lines;
        for (Query query(machine, routine.procedure(), {subject}); query.next();)
            lines.push_back(lineForm(snapshot(machine, subject)));
        return fmt::to_string(fmt::join(lines, "; "));
    }

    const Form m_x = Form::variable(0);
    const Form m_y = Form::variable(1);
    const ProcedureId m_number = relation("number", 1);

private Q_SLOTS:
    void runsForms_data() {
        QTest::addColumn<Form>("form");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* name, const Form& form, const char* expected) {
            QTest::newRow(name) << form << expected;
        };
        const Form one = type("one");
        const Form many = type("many");
        const Form choice = forms.call(m_number, {m_x});
        const Form cut{.kind = Kind::Cut};
        row("nothing", {}, "bot");
        row("failure", Form::failure(), "");
        row("join", all({type("flying"), type("swimming")}), "duck");
        row("clash", all({one, many}), "");
        row("feature brings its type", feature("l", one), "pair{l:one r:bot}");
        row("feature of another type", all({one, feature("l", {})}), "");
        row("feature twice", all({feature("l", type("flying")), feature("l", type("swimming"))}),
            "pair{l:duck r:bot}");
        row("sharing", pair(m_x, all({m_x, one})), "pair{l:#1=one r:#1}");
        row("cycle", all({m_x, feature("l", m_x)}), "#1=pair{l:#1 r:bot}");
        row("choices in order", pair(any({one, many}), any({many, one})),
            "pair{l:one r:many}; pair{l:one r:one}; pair{l:many r:many}; pair{l:many r:one}");
        row("variable first met in one branch", pair(any({all({m_x, one}), many}), m_x),
            "pair{l:#1=one r:#1}; pair{l:many r:bot}");
        row("inequation broken later",
            all({pair(m_x, make(Kind::Unequal, {m_x})), feature("r", m_x)}), "");
        row("term",
            make(Kind::Wrapped,
                 {forms.compound(symbol("p"), {Form::atomic(Cell::integer(-1)), m_y, m_y})}),
            "a_(p(-1,_1,_1))");
        row("call", after(choice), "one; many");
        row("call with a description", after(forms.call(m_number, {all({m_x, many})})), "many");
        row("cut", after(all({choice, cut})), "one");
        row("cut in a branch", after(any({all({choice, cut}), is("duck")})), "one");
        row("opaque cut", after(any({make(Kind::Opaque, {all({choice, cut})}), is("duck")})),
            "one; duck");
        row("then", after(make(Kind::IfThenElse, {choice, {}, is("duck")})), "one");
        row("failing then", after(make(Kind::IfThenElse, {choice, is("many"), {}})), "");
        row("else", after(make(Kind::IfThenElse, {all({choice, is("duck")}), {}, is("pair")})),
            "pair{l:bot r:bot}");
        row("soft if", after(make(Kind::SoftIf, {choice, {}, is("duck")})), "one; many");
        row("negation binds nothing", after(forms.negation(forms.negation(choice))), "bot");
        row("identical", all({pair(m_x, m_x), make(Kind::Identical, {m_x, m_x})}),
            "pair{l:#1=bot r:#1}");
        row("only alike", all({pair(m_x, m_y), make(Kind::Identical, {m_x, m_y})}), "");
    }

    void runsForms() {
        QFETCH(Form, form);
        QFETCH(QString, expected);
        COMPARE_TEXT(satisfiers(form), expected.toStdString());
        COMPARE_TEXT(satisfiers(form, {.inWrittenOrder = true}), expected.toStdString());
    }

    void leavesOutGoalsIfAsked() {
        const Form form = all({type("duck"), after(forms.call(m_number, {m_x}))});
        COMPARE_TEXT(satisfiers(form), "");
        COMPARE_TEXT(satisfiers(form, {.withoutGoals = true}), "duck");
    }

    void throwsAtTheCallOfAnUndefinedRelation() {
        const Span place{0, 3, 9};
        try {
            satisfiers(forms.call(relation("absent", 1), {m_x}, place));
            QFAIL("nothing was thrown");
        } catch (const Ball& ball) {
            QCOMPARE(ball.span, place);
        }
    }

    void givesInstructionsTheirPlacesInWrittenOrder() {
        const Span first{0, 0, 6};
        const Span second{0, 8, 16};
        const Clause clause =
            compileClause({.arguments = {all({type("flying", first), type("swimming", second)})}},
                          program.types(), {.inWrittenOrder = true});
        std::vector<Span> places;
        for (const Instruction& instruction : clause.code) {
            if (instruction.span.isKnown())
                places.push_back(instruction.span);
        }
        QCOMPARE(places, (std::vector{first, second}));
    }

    void neverMultipliesChoicesOut() {
        const auto sizeWith = [&](std::size_t choices) {
            const std::vector parts(choices, any({type("flying"), type("swimming")}));
            return compileClause({.arguments = {forms.all(parts)}}, program.types()).code.size();
        };
        QVERIFY(sizeWith(40) <= 2 * sizeWith(20));
    }

    void compilesFormsDeeperThanTheStack() {
        constexpr int depth = 100'000;
        Form form = type("one");
        for (int level = 0; level < depth; ++level)
            form = feature("l", form);
        QCOMPARE(std::ranges::count(satisfiers(form), '{'), depth);
    }
};

} // namespace gramwright

QTEST_APPLESS_MAIN(gramwright::CompilerTest)
#include "compiler_test.moc"
