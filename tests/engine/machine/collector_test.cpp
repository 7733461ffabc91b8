// Each run here makes far more garbage than its limit of memory could hold, while it keeps values
// of one kind alive.

#include "tests/support/inline_grammar.h"
#include "tests/support/text_checks.h"

#include <fmt/ranges.h>

namespace gramwright {
namespace {

constexpr auto churning = R"(
    churn(0) :- !.
    churn(N) :- ( N mod 2 =:= 0 -> X = f(N, _) ; X = g([a, b]) ), drop(X), M is N - 1, churn(M).
    drop(_).
    churn :- churn(200000).
)";

constexpr auto prolog = R"(
    terms(T) :- S = t(1.5, A, [A, B]), churn, A = late(C), churn, B = C, T = S.
    order(L) :- Early = e(X), churn, Late = l(Y), ( X @< Y -> Was = x ; Was = y ), churn,
        ( X @< Y -> Is = x ; Is = y ), drop(Early-Late), ( Was == Is -> L = same ; L = changed ).
    woken(W) :- freeze(X, A = first(X)), churn, freeze(X, B = second), churn, X = go, W = A-B.
    retried(X-Y) :- Old = o(Z), member(X, [1, 2]), Z = z(X, [X]), churn, Y = Old.
    caught(B) :- T = kept(_), catch((churn, throw(ball(T))), ball(B), churn).
    deep(0, []) :- !, churn.
    deep(N, [v(N)|Rest]) :- M is N - 1, deep(M, Found), Rest = Found.
    records(R) :- A = case:nom, churn, A = agr:num:N, churn, N = sg, R = A.
    growing(L) :- growing([L]).
)";

constexpr auto typed = R"(
    bot sub [t, x, y]. t sub [u] intro [f:bot, g:bot]. u intro [h:x].
    structures(Out) if made(In), prolog(churn), promoted(In), prolog(churn), same(In, Out).
    made((Self, f:Self, g:(=\= Self))) if true.
    promoted(u) if true.
    same(X, X) if true.
    refused if made(In), prolog(churn), same(In, g:In).
)";

} // namespace

class CollectorTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void keepsWhatIsReachable_data() {
        QTest::addColumn<QString>("dialect");
        QTest::addColumn<QString>("goal");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* dialect, const char* goal, const char* expected) {
            QTest::newRow(goal) << dialect << goal << expected;
        };
        row("gulp", "terms(T)", "T=t(1.5,late(_1),[late(_1),_1])");
        row("gulp", "order(L)", "L=same");
        row("gulp", "woken(W)", "W='-'(first(go),second)");
        row("gulp", "retried(R)", "R='-'(1,o(z(1,[1]))); R='-'(2,o(z(2,[2])))");
        row("gulp", "caught(B)", "B=kept(_1)");
        row("gulp", "deep(3, L)", "L=[v(3),v(2),v(1)]");
        row("gulp", "records(R)", "R={agr:{num:sg} case:nom}");
        row("ale", "structures(S)", "S=#1=u{f:#1 g:bot h:x}");
        row("ale", "refused", "");
    }

    static void keepsWhatIsReachable() {
        QFETCH(const QString, dialect);
        QFETCH(const QString, goal);
        QFETCH(const QString, expected);
        const Outcome outcome = run(dialect.toStdString(), goal.toStdString());
        COMPARE_TEXT(outcome.answer.failure.value_or(Failure()).message, "");
        std::vector<std::string> lines(outcome.results.size());
        std::ranges::transform(outcome.results, lines.begin(),
                               [](const Result& result) { return lineForm(result.structure); });
        COMPARE_TEXT(fmt::format("{}", fmt::join(lines, "; ")), expected.toStdString());
    }

    static void stillEndsARunThatKeepsAll() {
        VERIFY_CONTAINS(run("gulp", "growing([])").answer.failure.value().message, "growing/1");
    }

private:
    static Outcome run(const std::string& dialect, const std::string& goal) {
        GrammarSource source =
            inlineSource(std::string(churning) + (dialect == "ale" ? typed : prolog));
        source.dialect = dialect;
        source.limits.memoryMegabytes = 5;
        Session session(compile(source).grammar);
        return outcomeOf(session, {.command = Command::Query, .input = goal});
    }
};

} // namespace gramwright

QTEST_GUILESS_MAIN(gramwright::CollectorTest)
#include "collector_test.moc"
