// An index may only save time. These hold it to the answers that a search of all clauses gives.

#include "tests/support/inline_grammar.h"
#include "tests/support/text_checks.h"

#include <fmt/format.h>

namespace gramwright {
namespace {

std::string answersTo(Session& session, const std::string& goal) {
    std::string lines;
    for (const Result& result : outcomeOf(session, {Command::Query, goal}).results)
        lines += lineForm(result.structure) + ';';
    return lines;
}

} // namespace

class ClauseIndexTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void aLargeTableGivesItsClausesInOrder() {
        std::string text;
        for (int number = 0; number < 200; ++number) {
            text += fmt::format("n(m{}) --> [w{}].\n", number, number % 100);
            if (number == 120)
                text += "n(any) --> [_].\nn(none) --> [].\nn(inner) --> [f(w7)].\n";
        }
        GrammarSource source = inlineSource(text);
        source.dialect = "gulp";
        Session session(compile(source).grammar);
        COMPARE_TEXT(answersTo(session, "n(X, [w30], [])"), "X=m30;X=any;X=m130;");
        COMPARE_TEXT(answersTo(session, "n(X, [nothing], [])"), "X=any;");
        COMPARE_TEXT(answersTo(session, "n(X, [f(Y)], [])"), "X=any Y=_1;X=inner Y=w7;");
        COMPARE_TEXT(answersTo(session, "n(m199, [W], [])"), "W=w99;");
        COMPARE_TEXT(answersTo(session, "n(X, [], [])"), "X=none;");
        COMPARE_TEXT(answersTo(session, "n(m5, [w6], [])"), "");
        QCOMPARE(session.run({Command::Query, "n(_, _, _)"}).count, "203");
    }

    static void typesThatShareASlotAreToldApart() {
        std::string text = "bot sub [even, odd, name]. name sub [is_even, is_odd].\n"
                           "parity(even, is_even) if true. parity(odd, is_odd) if true.\n";
        for (const int first : {0, 1}) {
            text += first == 0 ? "even sub [t0" : "odd sub [t1";
            for (int number = first + 2; number < 700; number += 2)
                text += fmt::format(", t{}", number);
            text += "].\n";
        }
        Session session(compile(inlineSource(text)).grammar);
        for (int number = 0; number < 700; ++number)
            COMPARE_TEXT(answersTo(session, fmt::format("parity(t{}, X)", number)),
                         number % 2 == 0 ? "X=is_even;" : "X=is_odd;");
    }
};

} // namespace gramwright

QTEST_APPLESS_MAIN(gramwright::ClauseIndexTest)
#include "clause_index_test.moc"
