// Whatever is asked of the engine, an error that it meets comes back as a Failure.

#include "engine/workbench/debugger.h"
#include "engine/workbench/suite_run.h"
#include "tests/support/inline_grammar.h"
#include "tests/support/text_checks.h"

namespace gramwright {
namespace {

/// `boom` throws at once. The hook in `clause` throws only when it is run a second time, as a
/// question about the parse makes it.
constexpr auto mined = R"(
    bot sub [cat, list, kind]. list sub [e_list, ne_list]. ne_list intro [hd:bot, tl:list].
    kind sub [plain, odd, mine].
    cat sub [s, n, v, x] intro [kind:kind].
    mine cons bot goal boom.
    boom if prolog(throw(bang)).
    semantics meaning.
    meaning(kind:K, K) if boom.
    owls ---> n. hoot ---> v. bomb ---> x.
    clause rule s ===> cat> n, cat> v, goal> prolog(once_only).
    blast rule s ===> cat> x, goal> boom.
    :- dynamic(seen/0).
    once_only :- (seen -> throw(bang) ; assertz(seen)).
)";

} // namespace

class FailuresTest : public QObject {
    Q_OBJECT

    static std::string failureOf(Session& session) {
        return session.takeFailure().value_or(Failure{.message = "none"}).message;
    }

private Q_SLOTS:
    static void aRunReportsItsError_data() {
        QTest::addColumn<Request>("request");
        QTest::newRow("parse") << Request{Command::Parse, "bomb"};
        QTest::newRow("root") << Request{Command::Parse, "owls hoot", "kind:mine"};
        QTest::newRow("generate") << Request{Command::Generate, "s"};
        QTest::newRow("query") << Request{Command::Query, "boom"};
        QTest::newRow("mgsat") << Request{Command::Mgsat, "mine"};
    }
    static void aRunReportsItsError() {
        QFETCH(Request, request);
        const auto grammar = compile(inlineSource(mined)).grammar;
        VERIFY_CONTAINS(Session(grammar).run(request).failure.value().message, "bang");

        Debugger debugger(grammar, request);
        debugger.jumpTo(1'000'000);
        VERIFY_CONTAINS(debugger.answer().value().failure.value().message, "bang");
    }

    static void aLookUpReportsItsError() {
        GrammarSource source = inlineSource("n --> [w], { throw(bang) }.");
        source.dialect = "gulp";
        VERIFY_CONTAINS(
            Session(compile(source).grammar).run({Command::Lex, "w"}).failure.value().message,
            "bang");
    }

    static void aQuestionKeepsItsErrorUntilItIsTaken() {
        Session session(compile(inlineSource(mined)).grammar);
        QCOMPARE(session.run({.input = "owls hoot"}).count, "1");
        QVERIFY(!session.categoryInReading(0, 1));
        QVERIFY(session.reading(0));
        VERIFY_CONTAINS(failureOf(session), "bang");
        COMPARE_TEXT(failureOf(session), "none");

        QVERIFY(!session.reading(1)); // There is just no such reading.
        COMPARE_TEXT(failureOf(session), "none");
        VERIFY_CONTAINS(std::get<Failure>(session.edgesSatisfying("kind:mine")).message, "bang");
    }

    static void tryingARuleReportsItsError() {
        Session session(compile(inlineSource(mined)).grammar);
        QVERIFY(session.run({.input = "bomb"}).failure);
        QVERIFY(!session.tryRule(1, {0}));
        VERIFY_CONTAINS(failureOf(session), "bang");
    }

    static void everyQuestionReportsAStop_data() {
        using Question = std::function<bool(Session&)>;
        QTest::addColumn<Question>("isAnswered");
        const auto row = [](const char* name, const Question& question) {
            QTest::newRow(name) << question;
        };
        row("reading", [](Session& s) { return s.reading(0).has_value(); });
        row("category", [](Session& s) { return s.category(0).has_value(); });
        row("categoryInReading", [](Session& s) { return s.categoryInReading(0, 0).has_value(); });
        row("tree", [](Session& s) { return s.tree(0).has_value(); });
        row("chart", [](Session& s) { return !s.chart().edges.empty(); });
        row("tryRule", [](Session& s) { return s.tryRule(0, {1, 0}).has_value(); });
        row("origin", [](Session& s) { return s.origin({}).has_value(); });
    }
    static void everyQuestionReportsAStop() {
        QFETCH(std::function<bool(Session&)>, isAnswered);
        StopFlag stop = false;
        Session session(
            compile(inlineSource("bot sub [t]. w ---> t. pair rule t ===> cat> t, cat> t."))
                .grammar,
            &stop);
        session.run({.input = "w w"});
        QVERIFY(isAnswered(session));
        stop = true;
        QVERIFY(!isAnswered(session));
        QVERIFY(session.takeFailure().value().kind == Failure::Kind::Stopped);
    }

    static void explainingReportsItsError() {
        Session session(compile(inlineSource(mined)).grammar);
        VERIFY_CONTAINS(session.explain({.input = "bomb"}).answer.failure.value().message, "bang");
    }

    static void aSuiteItemWhoseReadingsCannotBeStoredIsAnError() {
        // The parse only counts. Copying out the reading, a list of a million, passes the limit.
        GrammarSource source = inlineSource("s(List) --> [w], { length(List, 1000000) }.");
        source.dialect = "gulp";
        source.limits.memoryMegabytes = 48;
        const auto grammar = compile(source).grammar;
        for (const bool keepReadings : {false, true}) {
            std::string reason;
            const SuiteTotals totals = runSuite(
                grammar, {{.sentence = "w"}}, {.keepReadings = keepReadings},
                [&](const ItemOutcome& outcome, const SuiteTotals&) { reason = outcome.reason(); });
            QCOMPARE(totals.errors, keepReadings ? 1U : 0U);
            VERIFY_CONTAINS(reason, keepReadings ? "memory" : "1 reading");
        }
    }
};

} // namespace gramwright

QTEST_APPLESS_MAIN(gramwright::FailuresTest)
#include "failures_test.moc"
