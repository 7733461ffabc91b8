// The transformer, through cu-Prolog. The reference for a constraint is its Horn reading: the same
// program with `,` for `;`, which the machine runs as plain Prolog.

#include "tests/support/inline_grammar.h"
#include "tests/support/numbered_copies.h"
#include "tests/support/text_checks.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <random>
#include <set>

namespace gramwright {
namespace {

using Texts = std::vector<std::string>;

constexpr auto lists = R"(
member(X, [X|_]).
member(X, [_|Z]) :- member(X, Z).
append([], X, X).
append([A|X], Y, [A|Z]) :- append(X, Y, Z).
)";

std::string joined(const Texts& texts) {
    return fmt::format("{}", fmt::join(texts, ", "));
}

class CupProgram {
public:
    explicit CupProgram(const std::string& text) : m_session(grammarOf(text)) {}

    Outcome ask(const std::string& query, bool expands = false,
                std::optional<std::uint64_t> max = {}) {
        Request request{.command = Command::Query, .input = query, .max = max};
        request.expand = expands;
        Outcome outcome = outcomeOf(m_session, request);
        if (outcome.answer.failure)
            QTest::qFail((query + ": " + outcome.answer.failure->message).c_str(), __FILE__,
                         __LINE__);
        return outcome;
    }

    bool hasMany(const std::string& query) {
        return m_session.run({.command = Command::Query, .input = query, .max = 200}).count ==
               "200";
    }

    std::set<std::string> lines(const std::string& query, bool expands) {
        std::set<std::string> lines;
        for (const Result& result : ask(query, expands).results)
            lines.insert(lineForm(result.structure));
        return lines;
    }

private:
    static std::shared_ptr<const CompiledGrammar> grammarOf(const std::string& text) {
        GrammarSource source = inlineSource(text);
        source.dialect = "cup";
        source.limits.seconds = 0;
        const Compilation compilation = compile(source);
        if (!compilation.diagnostics.empty())
            QTest::qFail((compilation.diagnostics[0].message + " in\n" + text).c_str(), __FILE__,
                         __LINE__);
        return compilation.grammar;
    }

    Session m_session;
};

class Dice {
public:
    explicit Dice(unsigned seed) : m_engine(seed) {}

    std::size_t below(std::size_t count) { return m_engine() % count; }
    std::string oneOf(const Texts& texts) { return texts[below(texts.size())]; }

private:
    std::mt19937 m_engine;
};

/// Programs without recursion. Each place has a level, and a term holds only lower ones, so no
/// unification makes a cycle.
class FinitePrograms {
public:
    explicit FinitePrograms(unsigned seed) : m_dice(seed) {
        for (std::size_t number = 0; number < 6; ++number) {
            std::vector<std::size_t> levels(1 + m_dice.below(3));
            std::ranges::generate(levels, [&] { return m_dice.below(3); });
            for (std::size_t count = 2 + m_dice.below(2); count > 0; --count) {
                const std::string head = literal(number, levels);
                const std::string body = goals(m_dice.below(2));
                const std::string constraint = goals(m_dice.below(3));
                constrained += fmt::format("{} :- true{} ; true{}.\n", head, body, constraint);
                horn += fmt::format("{} :- true{}{}.\n", head, constraint, body);
            }
            m_levels.push_back(levels);
        }
    }

    /// Each with a comma before it.
    std::string goals(std::size_t count) {
        std::string text;
        for (; count > 0 && !m_levels.empty(); --count) {
            const std::size_t number = m_dice.below(m_levels.size());
            const std::size_t level = m_dice.below(3);
            text += ", " + (m_dice.below(5) == 0 ? variable(level) + " = " + term(level)
                                                 : literal(number, m_levels[number]));
        }
        return text;
    }

    std::string constrained;
    std::string horn;

private:
    std::string variable(std::size_t level) {
        return m_dice.oneOf({"X", "Y", "_Z"}) + std::to_string(level);
    }

    std::string term(std::size_t level) {
        if (m_dice.below(2) == 0)
            return variable(level);
        if (level == 0)
            return m_dice.oneOf({"a", "b"});
        if (m_dice.below(8) == 0)
            return fmt::format("f({})", term(level - 1));
        Texts attributes;
        for (const char* label : {"p", "q", "r"}) {
            if (m_dice.below(5) < 2)
                attributes.push_back(fmt::format("{}/{}", label, term(level - 1)));
        }
        return "{" + joined(attributes) + "}";
    }

    std::string literal(std::size_t number, const std::vector<std::size_t>& levels) {
        Texts arguments;
        for (const std::size_t level : levels)
            arguments.push_back(term(level));
        return fmt::format("p{}({})", number, joined(arguments));
    }

    Dice m_dice;
    std::vector<std::vector<std::size_t>> m_levels;
};

/// Transducers, each of whose steps shortens one of its two lists or both.
std::string randomTransducers(Dice& dice) {
    std::string text = lists;
    for (const char* state : {"s0", "s1", "s2"}) {
        text += fmt::format("{}({}, {}).\n", state, dice.oneOf({"[]", "[a]", "L"}),
                            dice.oneOf({"[]", "[b]", "L"}));
        for (std::size_t count = 1 + dice.below(2); count > 0; --count) {
            const std::string first = fmt::format("[{}|L]", dice.oneOf({"a", "b", "X"}));
            const std::string second = fmt::format("[{}|M]", dice.oneOf({"a", "b", "X"}));
            const std::size_t shape = dice.below(4);
            text += fmt::format("{}({}, {}) :- s{}(L, M).\n", state, shape == 0 ? "L" : first,
                                shape == 1 ? "M" : second, dice.below(3));
        }
    }
    return text + "short([]). short([A]) :- letter(A). short([A,B]) :- letter(A), letter(B).\n"
                  "short([A,B,C]) :- letter(A), short([B,C]). letter(a). letter(b).\n";
}

} // namespace

class TransformerTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    /// Section 3.6.2. c0, c1 and c2 are its p1, p2 and p3, and c0 has its arguments in the order of
    /// their first use, (A,Z,X,Y) for (A,X,Y,Z). The clauses are T5', T6', T7, T8, T9 and T10'.
    static void derivesThePapersProgram() {
        const Outcome outcome = CupProgram(lists).ask("@ member(A,Z), append(X,Y,Z).");
        QCOMPARE(outcome.results.size(), 1U);
        COMPARE_TEXT(joined(residueLines(outcome.results[0].structure)), "c0(_1, _2, _3, _4)");
        COMPARE_TEXT(outcome.answer.output, "c0(A,[A|B],C,D) :- c1(C,D,A,B).\n"
                                            "c0(A,[B|C],D,E) :- c2(A,C,D,E,B).\n"
                                            "c1([],[A|B],A,B).\n"
                                            "c1([A|B],C,A,D) :- append(B,C,D).\n"
                                            "c2(A,B,[],[C|B],C) :- member(A,B).\n"
                                            "c2(A,B,[C|D],E,C) :- c0(A,B,D,E).\n");
    }

    static void keepsTheInstancesOfAFiniteConstraint() {
        int satisfiable = 0;
        int derived = 0;
        for (unsigned seed = 0; seed < 150; ++seed) {
            FinitePrograms random(seed);
            CupProgram constrained(random.constrained);
            CupProgram horn(random.horn);
            for (int round = 0; round < 4; ++round) {
                const std::string constraint = "true" + random.goals(3);
                const std::string later = "true" + random.goals(1);
                const std::string place =
                    fmt::format("{}{} ; {}", random.constrained, later, constraint);
                if (horn.hasMany(constraint) ||
                    horn.hasMany(fmt::format("{},{}", later, constraint)))
                    continue;
                const std::set<std::string> instances = horn.lines(constraint, false);
                const Outcome packed = constrained.ask("@" + constraint);
                QVERIFY2(packed.results.size() == (instances.empty() ? 0 : 1), place.c_str());
                QVERIFY2(constrained.lines("@" + constraint, true) == instances, place.c_str());
                QVERIFY2(constrained.lines(fmt::format("{};{}", later, constraint), true) ==
                             horn.lines(fmt::format("{},{}", later, constraint), false),
                         place.c_str());
                satisfiable += instances.empty() ? 0 : 1;
                derived += packed.answer.output.empty() ? 0 : 1;
            }
        }
        QVERIFY2(satisfiable > 200 && satisfiable < 550 && derived > 100,
                 fmt::format("{} satisfiable, {} derived", satisfiable, derived).c_str());
    }

    /// The constraint is transformed while its lists are free. Then the body tries all short ones.
    static void keepsTheInstancesOfARecursiveConstraint() {
        int satisfiable = 0;
        for (unsigned seed = 0; seed < 100; ++seed) {
            Dice dice(seed);
            const std::string text = randomTransducers(dice);
            const std::string constraint =
                fmt::format("s0(L, M), {}", dice.oneOf({"s1(L, M)", "member(X, L), member(b, M)",
                                                        "append(X, [a], M)", "s1(M, [a,b,b])"}));
            CupProgram program(text);
            const std::set<std::string> instances =
                program.lines("short(L), short(M), " + constraint, false);
            // Where two transducers share both lists, only a proof is sure to be found.
            if (instances.empty() && constraint.ends_with("s1(L, M)"))
                continue;
            QVERIFY2(program.lines("short(L), short(M) ; " + constraint, true) == instances,
                     (text + constraint).c_str());
            satisfiable += instances.empty() ? 0 : 1;
        }
        QVERIFY(satisfiable > 30);
    }

    static void leavesIndependentDisjunctionsPacked_data() {
        QTest::addColumn<std::string>("clauses");
        QTest::addColumn<std::string>("literal");
        const auto row = [](const char* name, const std::string& clauses, const char* literal) {
            QTest::newRow(name) << clauses << std::string(literal);
        };
        row("variables", lists, "member(X#, [a,b])");
        row("labels", numberedCopies("d#({f#/a}). d#({f#/b}).", 30, "\n"), "d#(X)");
        row("paths", numberedCopies("d#({in/{f#/a}}). d#({in/{f#/b}}).", 30, "\n"), "d#(X)");
    }

    static void leavesIndependentDisjunctionsPacked() {
        QFETCH(std::string, clauses);
        QFETCH(std::string, literal);
        CupProgram program(clauses);
        const std::string query = "@ " + numberedCopies(literal, 30, ", ");
        const Outcome outcome = program.ask(query);
        QCOMPARE(outcome.results.size(), 1U);
        QCOMPARE(outcome.results[0].structure.residue.size(), 30U);
        QCOMPARE(program.ask(query, true, 10).results.size(), 10U);
    }

    static void sharesTheRestOfAChain() {
        const Outcome outcome = CupProgram("step(a, a). step(a, b). step(b, a).")
                                    .ask("@ " + numberedCopies("step(X#, X^)", 30, ", "));
        QCOMPARE(outcome.results.size(), 1U);
        QCOMPARE(outcome.results[0].structure.residue.size(), 1U);
        QVERIFY(std::ranges::count(outcome.answer.output, '\n') <= 3 * 30);
    }

    static void givesUpAHugeModularFormButNotTheAnswer() {
        CupProgram program(numberedCopies("d#(f({f#/a})). d#(f({f#/b})).", 30, "\n"));
        const std::string constraint = numberedCopies("d#(X)", 30, ", ");
        QCOMPARE(program.ask("@ " + constraint).results.size(), 1U);
        QCOMPARE(program.ask("@ " + constraint, true, 10).results.size(), 10U);
        QCOMPARE(program.ask("X = f({f30/c}) ; " + constraint).results.size(), 0U);
    }

    static void walksALongList() {
        const std::string items = numberedCopies("#", 20'000, ",");
        CupProgram program(lists);
        QCOMPARE(program.ask(fmt::format("@ member(20000, [{}])", items)).results.size(), 1U);
        QCOMPARE(program.ask(fmt::format("@ member(0, [{}])", items)).results.size(), 0U);
        QCOMPARE(program.ask(fmt::format("X = 7 ; member(X, [{}])", items)).results.size(), 1U);
    }
};

} // namespace gramwright

QTEST_APPLESS_MAIN(gramwright::TransformerTest)
#include "transformer_test.moc"
