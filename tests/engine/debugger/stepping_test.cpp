#include "engine/workbench/debugger.h"
#include "tests/support/inline_grammar.h"
#include "tests/support/text_checks.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright {
namespace {

// Tests name its lines.
constexpr auto birds = R"(bot sub [cat, num, list]. num sub [sg, pl]. list sub [e_list, ne_list].
ne_list intro [hd:bot, tl:list]. cat sub [n, v, s, gap] intro [num:num, sem:(a_ _)].
gap cons num:sg.
noun(Num) macro n,
    num:Num.
rook ---> @noun(sg), sem:(a_ rook).
snipe ---> n, (num:sg ; num:num).
caw ---> v, num:pl, sem:(a_ caw(_)).
dodo ---> v, num:num.
empty gap.
plural lex_rule (n, num:sg, sem:S) **> (n, num:pl, sem:S) morphs X becomes (X, s) when true.
clause rule (s, sem:S) ===>
    cat> (n, num:N, sem:(a_ X)),
    sem_head> (v, num:N, sem:(S, a_ caw(X))).
semantics meaning.
meaning(sem:S, S) if true.
either(sg) if true.
either(pl) if true.
same(X) +++> X.
all(X) if either(same(X)), \+ X =@ sg, (true -> true ; fail), prolog(assertz(seen)).
odd((ne_list, [hd] == [tl, hd], hd:(=\= sg))) if true.
spin if spin.
)";

std::shared_ptr<const CompiledGrammar> compiled(const std::string& text = birds,
                                                const char* dialect = "ale") {
    GrammarSource source = inlineSource(text);
    source.dialect = dialect;
    return compile(source).grammar;
}

std::string lineOf(const StepEvent& event) {
    return fmt::format("{} {}: {}", nameOf(event.port), nameOf(event.kind), event.text);
}

std::string here(Debugger& debugger) {
    return debugger.isAtEnd() ? "the end" : lineOf(debugger.state()->event);
}

/// Creeps to the first port whose line begins so.
bool creepTo(Debugger& debugger, std::string_view line) {
    while (!debugger.isAtEnd() && !here(debugger).starts_with(line))
        debugger.move(Move::Creep);
    return !debugger.isAtEnd();
}

std::string countAtEnd(Debugger& debugger) {
    debugger.configure({});
    debugger.move(Move::Leap);
    return debugger.answer().value().count;
}

std::size_t hitsOf(const Breakpoint& breakpoint, const std::string& sentence) {
    Debugger debugger(compiled(), {.input = sentence});
    debugger.configure({{breakpoint}});
    std::size_t hits = 0;
    for (debugger.move(Move::Leap); !debugger.isAtEnd(); debugger.move(Move::Leap))
        ++hits;
    return hits;
}

} // namespace

class SteppingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void takesEveryStepOfTheGuide_data() {
        QTest::addColumn<int>("command");
        QTest::addColumn<QString>("input");
        QTest::addColumn<QStringList>("lines");
        const auto row = [](Command command, const char* input, const QStringList& lines) {
            QTest::newRow(input) << static_cast<int>(command) << input << lines;
        };
        row(Command::Parse, "rooks caw",
            {"call empty: close empty categories under rules",
             "call empty: empty category",
             "call desc: add type, gap, to lex entry",
             "call cons: enforce the constraint on 'gap'",
             "call empty: apply the daughter to edge 0",
             "call lex: derive caw from base entry: caw",
             "call desc: enforce description on num value of lex entry",
             "exit desc: add type, pl, to value at num",
             "call desc: add atom, caw(_), to value at sem",
             "exit edge: add edge, 'caw'",
             "call rule: close chart edge 1, 'caw', under rule application",
             "fail rule: apply rule, clause",
             "finished rule: close chart edge 1",
             "call lex: derive rooks from base entry: rook",
             "call desc: substitute macro description for noun/1",
             "call lr: apply lexical rule, plural, to rook",
             "call lr: apply morph to input: X",
             "call lr: apply morph condition",
             "exit lr: apply morph to output",
             "call rule: match daughter 2 of rule clause",
             "call desc: unify value at num with N",
             "exit rule: build the mother of rule clause",
             "exit edge: add edge, clause over 'rooks caw'",
             "redo rule: apply rule, clause",
             "finished rule: apply rule, clause"});
        row(Command::Query, "all(X)",
            {"call rel: resolve goal, all/1", "call rel: evaluate relational clause for all/1",
             "call desc: evaluate functional description, same/1",
             "call fun: evaluate functional clause for same/1", "call rel: resolve negated goal",
             "call rel: resolve extensional identity", "call rel: execute shallow cut",
             "call rel: resolve prolog hook: assertz(seen)", "exit prolog: assertz(seen)"});
        row(Command::Query, "odd(X)",
            {"exit desc: path equate [hd] == [tl, hd]",
             "call desc: inequate value at hd with description"});
        row(Command::Generate, "s, sem:(a_ caw(rook))",
            {"call gen: build semantic index from root",
             "call gen: build pivot template from index", "call gen: find pivot",
             "call gen: match pivot against entry derived from caw",
             "call lr: unify pivot template and caw", "call gen: connect pivot to root",
             "fail gen: unify chain node with root", "call gen: apply chain rule, clause, to pivot",
             "call gen: check for link from pivot to root",
             "call gen: recursively generate pre-head daughters from pivot",
             "call gen: match pivot against entry derived from rook",
             "exit gen: connect new chain node to root"});
        row(Command::Lex, "rooks",
            {"call lex: derive rooks from base entry: rook",
             "exit lr: apply lexical rule, plural, to rook"});
    }

    static void takesEveryStepOfTheGuide() {
        QFETCH(const int, command);
        QFETCH(const QString, input);
        QFETCH(const QStringList, lines);
        Debugger debugger(compiled(), {static_cast<Command>(command), input.toStdString()});
        for (const QString& line : lines)
            QVERIFY2(creepTo(debugger, line.toStdString()), qPrintable(line));
    }

    static void showsBothLinesOfAMacroAndTheValueBeingBuilt() {
        Debugger debugger(compiled(), {Command::Lex, "rook"});
        QVERIFY(creepTo(debugger, "call desc: enforce description on num"));
        QCOMPARE(debugger.state()->event.location.line, 5);
        QCOMPARE(debugger.state()->event.uses.at(0).line, 6);
        QVERIFY(creepTo(debugger, "exit desc: add type, sg"));
        const StepState state = *debugger.state();
        QCOMPARE(state.event.location.line, 6); // The argument is the entry's own text.
        QVERIFY(state.event.uses.empty());
        COMPARE_TEXT(lineForm(*state.before), "n{num:num sem:a_(_1)}");
        COMPARE_TEXT(lineForm(state.structure), "n{num:sg sem:a_(_1)}");
        QVERIFY(state.focus == std::vector<std::string>{"num"});
        QCOMPARE(state.stack.size(), 3U);
    }

    static void showsTheClashAndTheVariablesAtAFailPort() {
        Debugger debugger(compiled(), {.input = "rook caw"});
        QVERIFY(creepTo(debugger, "fail desc: unify value at num with N"));
        const StepState state = *debugger.state();
        COMPARE_TEXT(
            fmt::format("{} {} {}", state.clash->first, state.clash->second, state.clash->path),
            "pl sg [\"num\"]");
        VERIFY_CONTAINS(lineForm(state.variables), "N=sg X=rook");
    }

    static void stepsThroughAnEntryThatNothingSatisfies() {
        Debugger debugger(compiled(std::string(birds) + "moa ---> num:sg, num:pl."),
                          {Command::Lex, "moa"});
        QVERIFY(creepTo(debugger, "fail desc: add type, pl"));
        COMPARE_TEXT(debugger.state()->clash->first, "sg");
    }

    static void skipsStepsOutAndGoesToTheNextLine() {
        Debugger debugger(compiled(), {Command::Query, "all(X)"});
        QVERIFY(creepTo(debugger, "call rel: resolve goal, either/1"));
        const PortNumber call = debugger.position();
        debugger.move(Move::Skip);
        COMPARE_TEXT(here(debugger), "exit rel: resolve goal, either/1");
        debugger.move(Move::Retry);
        QCOMPARE(debugger.position(), call);
        debugger.move(Move::NextLine);
        QCOMPARE(debugger.state()->event.location.line, 17);
        debugger.move(Move::StepOut);
        COMPARE_TEXT(here(debugger), "exit rel: resolve goal, either/1");
    }

    static void forcesAFailureAndTakesItBack_data() {
        QTest::addColumn<QString>("port");
        QTest::addColumn<QString>("count");
        QTest::newRow("call") << "call rel: resolve goal"
                              << "0";
        QTest::newRow("exit") << "exit rel: resolve goal"
                              << "0";
        QTest::newRow("redo") << "redo rel: resolve goal"
                              << "1";
        QTest::newRow("a clause") << "call rel: evaluate"
                                  << "1";
    }

    static void forcesAFailureAndTakesItBack() {
        QFETCH(const QString, port);
        QFETCH(const QString, count);
        Debugger debugger(compiled(), {Command::Query, "either(X)"});
        QVERIFY(creepTo(debugger, port.toStdString()));
        const std::uint32_t step = debugger.state()->event.step;
        debugger.move(Move::Fail);
        const PortNumber failed = debugger.position();
        QVERIFY(debugger.state()->event.port == Port::Fail && debugger.state()->event.step == step);
        COMPARE_TEXT(countAtEnd(debugger), count.toStdString());
        debugger.jumpTo(failed);
        debugger.move(Move::Retry);
        COMPARE_TEXT(countAtEnd(debugger), "2");
    }

    static void aFailureForcedInAnEntryKeepsItOutOfTheChart() {
        Debugger debugger(compiled(), {.input = "snipe dodo"});
        COMPARE_TEXT(countAtEnd(debugger), "2");
        debugger.jumpTo(0);
        QVERIFY(creepTo(debugger, "call lex: derive snipe") &&
                creepTo(debugger, "call desc: add type, sg"));
        debugger.move(Move::Fail);
        COMPARE_TEXT(countAtEnd(debugger), "1");
        debugger.jumpTo(debugger.portOf(2).value());
        VERIFY_CONTAINS(lineForm(debugger.state()->structure), "n{num:num");
    }

    static void letsTheUserOverruleTheChart() {
        Debugger refusing(compiled(), {.input = "rooks caw"});
        QVERIFY(creepTo(refusing, "call edge: add edge, clause"));
        const std::size_t edges = refusing.state()->edgeCount;
        refusing.move(Move::Fail);
        COMPARE_TEXT(countAtEnd(refusing), "0");
        QCOMPARE(refusing.chart().edges.size(), edges);

        Debugger retracting(compiled(), {.input = "rooks caw"});
        QVERIFY(creepTo(retracting, "call lex: derive rooks"));
        retracting.retract(1);
        QVERIFY(retracting.chart().edges.at(1).isRetracted);
        retracting.move(Move::Back);
        QVERIFY(!retracting.chart().edges.at(1).isRetracted);
        COMPARE_TEXT(countAtEnd(retracting), "0");

        Debugger keeping(compiled(), {.input = "snipe", .subsumption = true});
        COMPARE_TEXT(countAtEnd(keeping), "1");
        keeping.jumpTo(0);
        QVERIFY(creepTo(keeping, "call edge: retract edge 1"));
        keeping.move(Move::Fail);
        COMPARE_TEXT(countAtEnd(keeping), "2");
    }

    static void findsTheStepThatMadeAnEdgeOfAnOrdinaryParse() {
        Session session(compiled());
        session.run({.input = "rooks caw"});
        const ChartSummary chart = session.chart();
        const auto last = static_cast<EdgeId>(chart.edges.size() - 1);
        Debugger debugger(compiled(), {.input = "rooks caw"});
        QVERIFY(debugger.jumpToEdge(chart.edges[last], *session.category(last)));
        COMPARE_TEXT(here(debugger), "call edge: add edge, clause over 'rooks caw'");
        QVERIFY(!debugger.jumpToEdge(chart.edges[last], *session.category(0)));
        COMPARE_TEXT(here(debugger), "call edge: add edge, clause over 'rooks caw'");
    }

    static void breakpointsHaveConditions() {
        const Breakpoint daughter{"g.pl", 14};
        const auto with = [&](auto change) {
            Breakpoint changed = daughter;
            change(changed);
            return hitsOf(changed, "rook rooks caw");
        };
        const std::size_t all = hitsOf(daughter, "rook rooks caw");
        QVERIFY(all >= 2);
        QCOMPARE(with([](Breakpoint& b) { b.count = 2; }), all - 1);
        QVERIFY(with([](Breakpoint& b) { b.hitsEveryStep = true; }) > all);
        QCOMPARE(with([](Breakpoint& b) { b.span = {2, 3}; }), 0U);
        QVERIFY(with([](Breakpoint& b) { b.span = {1, 2}; }) > 0);
        QCOMPARE(with([](Breakpoint& b) { b.ports = {Port::Finished}; }), 0U);
        QCOMPARE(with([](Breakpoint& b) { b.description = "v, num:sg"; }), 0U);
        QVERIFY(with([](Breakpoint& b) { b.description = "v, num:pl"; }) > 0);
        QCOMPARE(with([](Breakpoint& b) { b.file = "other.pl"; }), 0U);

        Debugger debugger(compiled(), {.input = "rooks caw"});
        VERIFY_CONTAINS(
            debugger.configure({{{.file = "g.pl", .line = 14, .description = "nun"}}}).at(0),
            "did you mean 'num'");
        debugger.move(Move::Leap);
        debugger.configure({{{"g.pl", 8}}});
        while (debugger.position() > 0 && !here(debugger).starts_with("call lex: derive caw"))
            debugger.move(Move::LeapBack);
        QVERIFY(debugger.position() > 0);
    }

    static void creepingHonoursLeashAndAutoSkip() {
        Debugger debugger(compiled(), {.input = "rooks caw"});
        debugger.configure({.unleashed = {StepKind::Description},
                            .autoSkipped = {StepKind::Empty, StepKind::Lexicon}});
        std::set<StepKind> kinds;
        for (debugger.move(Move::Creep); !debugger.isAtEnd(); debugger.move(Move::Creep))
            kinds.insert(debugger.state()->event.kind);
        QVERIFY((kinds == std::set{StepKind::Rule, StepKind::Edge}));
    }

    static void assertedClausesComeAndGoWithThePosition() {
        Debugger debugger(compiled(), {Command::Query, "all(X)"});
        QVERIFY(creepTo(debugger, "exit prolog: assertz(seen)"));
        QVERIFY(debugger.state()->clauses == std::vector<std::string>{"seen"});
        debugger.move(Move::Back);
        QVERIFY(debugger.state()->clauses.empty());
    }

    static void stepsIntoAWokenGoal() {
        const auto grammar = compiled("bot sub [x, y].\nsay(y) if true.\n"
                                      "late(A, B) if when(A = x,\n say(B)), A = x.",
                                      "trale");
        Debugger debugger(grammar, {Command::Query, "late(A, B)"});
        for (const char* line : {"exit suspend: test the condition", "call desc: add type, x",
                                 "call wake: wake goal, say", "call rel: resolve goal, say/1"})
            QVERIFY2(creepTo(debugger, line), line);
        QCOMPARE(debugger.state()->event.location.line, 4);
    }

    static void aRunawayCanBePausedAndEndsAtTheLimit() {
        GrammarSource source = inlineSource(birds);
        source.limits.memoryMegabytes = 40;
        StopFlag pause = false;
        Debugger debugger(compile(source).grammar, {Command::Query, "spin"}, &pause);
        debugger.jumpTo(1000);
        pause = true;
        debugger.move(Move::Leap);
        QVERIFY(!debugger.isAtEnd());
        pause = false;
        debugger.move(Move::Leap);
        VERIFY_CONTAINS(debugger.answer()->failure->message, "memory limit");
        debugger.move(Move::Back);
        VERIFY_CONTAINS(here(debugger), "spin/0");
    }
};

} // namespace gramwright

QTEST_GUILESS_MAIN(gramwright::SteppingTest)
#include "stepping_test.moc"
