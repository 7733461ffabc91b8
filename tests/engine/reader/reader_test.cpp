#include "engine/reader/reader.h"
#include "tests/support/cases.h"

#include <fmt/ranges.h>

namespace gramwright {
namespace {

struct Reading {
    explicit Reading(std::string source, std::size_t nesting = 8)
        : text(std::move(source)), reader(text, 0, {symbols, operators, arena, faults, nesting}) {}

    /// Without operators or quotes, and with variables by number.
    std::string canonical(const Syntax& term) const { // NOLINT(misc-no-recursion)
        if (term.isVariable())
            return fmt::format("_{}", term.variable());
        if (term.kind() == Syntax::Kind::Integer)
            return std::to_string(term.integer());
        if (term.kind() == Syntax::Kind::Float)
            return fmt::format("{}f", term.real());
        std::string written(symbols.name(term.name()));
        for (std::size_t index = 0; index < term.arity(); ++index)
            written += (index == 0 ? "(" : " ") + canonical(term[index]);
        return written + (term.arity() > 0 ? ")" : "");
    }

    /// Each statement, and then each fault with its offset.
    std::string all() {
        std::vector<std::string> parts;
        while (const std::optional<Statement> statement = reader.next())
            parts.push_back(canonical(statement->term));
        for (const Diagnostics::Entry& fault : faults.entries())
            parts.push_back(fmt::format("@{} {}", fault.span.begin, fault.message));
        return fmt::to_string(fmt::join(parts, " / "));
    }

    std::string_view textOf(const Syntax& term) const {
        return std::string_view(text).substr(term.span().begin,
                                             term.span().end - term.span().begin);
    }

    std::string text;
    SymbolTable symbols;
    OperatorTable operators = OperatorTable::standard();
    SyntaxArena arena;
    Diagnostics faults;
    Reader reader;
};

std::string statementsOf(const std::string& text) {
    return Reading(text).all();
}

} // namespace

class ReaderTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void readsTokens_data() {
        addCases({
            {"", ""},
            {"a. % b.\n/* c. */ d.%", "a / d"},
            {"f(0'a, 0' , 0'\\n, 0''', 0'é).", "f(97 32 10 39 233)"},
            {"f(0x1F, 0o17, 0b101).", "f(31 15 5)"},
            {"f(1.5, 2.0e3, 1.0e-2).", "f(1.5f 2000f 0.01f)"},
            {"576460752303423487.", "576460752303423487"},
            {"'it''s'.", "it's"},
            {R"('\x41\\101\\t\\'.)", "AA\t\\"},
            {"'one \\\nline'.", "one line"},
            {"f(größe, Ärger, 日本).", "f(größe _0 日本)"},
            {"cafe\u0301.", "caf\u00e9"},
            {"f(a,\u00a0b).", "f(a b)"},
            {"f(X, _, Y, _, X).", "f(_0 _1 _2 _3 _0)"},
            {"X =.. Y.", "=..(_0 _1)"},
        });
    }
    static void readsTokens() { checkCase(statementsOf); }

    static void appliesOperators_data() {
        addCases({
            {"1 - 2 - 3.", "-(-(1 2) 3)"},
            {"2 ^ 3 ^ 4.", "^(2 ^(3 4))"},
            {"1 + 2 * 3.", "+(1 *(2 3))"},
            {"(1 + 2) * 3.", "*(+(1 2) 3)"},
            {"a :- b, c ; d -> e.", ":-(a ;(,(b c) ->(d e)))"},
            {"(a | b).", ";(a b)"},
            {"f(-1, - 1, -(1), a-1, a - -1).", "f(-1 -(1) -(1) -(a 1) -(a -1))"},
            {"\\+ \\+ a.", "\\+(\\+(a))"},
            {"\\+ (a, b).", "\\+(,(a b))"},
            {"\\+(a, b).", "\\+(a b)"},
            {"f(+, dynamic, [-]).", "f(+ dynamic .(- []))"},
            {"dynamic = mod.", "=(dynamic mod)"},
            {"f(a :- b, c).", "f(:-(a b) c)"},
            {"[a, b | T].", ".(a .(b _0))"},
            {"f([ ], { }, {a, b}).", "f([] {} {}(,(a b)))"},
        });
    }
    static void appliesOperators() { checkCase(statementsOf); }

    static void reportsAFaultAndGoesOn_data() {
        addCases({
            {"f(a. b.", "b / @1 this '(' is not closed before the end of the clause"},
            {"f([a). b.", "b / @2 this '[' is not closed before the ')' that follows"},
            {"a). b.", "b / @1 this ')' closes no bracket"},
            {"f(['a]).\nb.\ng([c']).\n",
             "b / @3 this ' is not closed on its line / @16 this ' is not closed on its line"},
            {"f(a,). b.", "b / @4 a term is missing before ')'"},
            {"f(a b). c.", "c / @4 a comma or an operator is missing before 'b'"},
            {"a. /* b.", "a / @3 this comment is never closed with */"},
            {"a = ", "@3 the text ends where a term should follow"},
            {"F(a). b.", "b / @0 F is a variable and cannot take arguments; a name begins with a "
                         "small letter"},
            {"a = b = c. d.", "d / @6 the operator '=' cannot follow what stands before it; a "
                              "bracket, a comma or a full stop may be missing"},
            {"576460752303423488. a.",
             "a / @0 this integer is above the largest, 576460752303423487"},
            {"1.0e999. a.", "a / @0 the number 1.0e999 is out of range"},
            {"\x01. a.", "a / @0 the control character U+0001 cannot stand here"},
            {"((((((((a)))))))).", "a"},
            {"(((((((((a))))))))). b.",
             "b / @8 brackets are nested deeper than the nesting limit of 8"},
        });
    }
    static void reportsAFaultAndGoesOn() { checkCase(statementsOf); }

    static void seesOperatorsDefinedBetweenStatements() {
        Reading reading("first. a likes b likes c. tall ish.");
        QVERIFY(reading.reader.next());
        reading.operators.define(700, Associativity::Xfy, {"likes"});
        reading.operators.define(200, Associativity::Xf, {"ish"});
        COMPARE_TEXT(reading.all(), "likes(a likes(b c)) / ish(tall)");
        reading.operators.define(0, Associativity::Xfy, {"likes"});
        QVERIFY(!reading.operators.find("likes"));
    }

    static void keepsPlacesAndCountsVariables() {
        Reading reading("  é(X, [Y]) :- (X ; b), c.");
        const Statement clause = reading.reader.next().value();
        COMPARE_TEXT(reading.textOf(clause.term), "é(X, [Y]) :- (X ; b), c");
        COMPARE_TEXT(reading.textOf(clause.term[0][1]), "[Y]");
        COMPARE_TEXT(reading.textOf(clause.term[1]), "(X ; b), c");
        QCOMPARE(clause.variableCount, 2U);
        QCOMPARE(reading.reader.variables()[0].uses, 2U);
        QCOMPARE(reading.reader.variables()[1].uses, 1U);
    }

    static void readsAWholeTextAsOneTerm() {
        QVERIFY(Reading("f(a)").reader.whole());
        QVERIFY(Reading("f(a).").reader.whole());
        QVERIFY(!Reading("").reader.whole());
        Reading two("a. b");
        QVERIFY(!two.reader.whole());
        COMPARE_TEXT(two.faults.entries().at(0).message, "nothing may follow the full stop");
    }

    static void readsTermsDeeperThanTheStack() {
        constexpr std::size_t depth = 200'000;
        std::string text = std::string(depth, '[') + std::string(depth, ']');
        for (std::size_t index = 0; index < depth; ++index)
            text += ",a";
        Reading reading(text, depth);
        const Statement chain = reading.reader.whole().value();
        QCOMPARE(operandsOf(","_sym, chain.term).size(), depth + 1);
    }
};

} // namespace gramwright

QTEST_APPLESS_MAIN(gramwright::ReaderTest)
#include "reader_test.moc"
