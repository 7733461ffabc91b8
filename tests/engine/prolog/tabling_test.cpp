// Tables against a plain fixed point, and the tools on a tabled grammar.

#include "tests/support/inline_grammar.h"
#include "tests/support/text_checks.h"

#include <fmt/format.h>

#include <random>
#include <set>

namespace gramwright {
namespace {

constexpr int relationCount = 4;
constexpr int pointCount = 5;

/// Clauses `r1(X,Z) :- r2(X,Y), r3(Y,Z)` that call one another in any way, and facts.
struct RandomRelations {
    explicit RandomRelations(unsigned seed) {
        std::mt19937 random(seed);
        const auto below = [&](int count) {
            return static_cast<int>(random() % static_cast<unsigned>(count));
        };
        for (int count = 0; count < 8; ++count) {
            const auto [head, left, right] = rules.emplace_back(
                std::array{below(relationCount), below(relationCount), below(relationCount)});
            text += fmt::format("r{}(X,Z) :- r{}(X,Y), r{}(Y,Z).\n", head, left, right);
            const std::array fact{below(relationCount), below(pointCount), below(pointCount)};
            facts.insert(fact);
            text += fmt::format("r{}({},{}).\n", fact[0], fact[1], fact[2]);
        }
    }

    std::set<std::array<int, 3>> consequences() const {
        std::set<std::array<int, 3>> known = facts;
        for (std::size_t before = 0; std::exchange(before, known.size()) != known.size();) {
            for (const auto& [head, left, right] : rules) {
                for (const auto& first : known) {
                    for (const auto& second : known) {
                        if (first[0] == left && second[0] == right && first[2] == second[1])
                            known.insert({head, first[1], second[2]});
                    }
                }
            }
        }
        return known;
    }

    std::string text = ":- table r0/2, r1/2, r2/2, r3/2.\n";
    std::vector<std::array<int, 3>> rules;
    std::set<std::array<int, 3>> facts;
};

Session sessionOn(std::string text) {
    GrammarSource source = inlineSource(std::move(text));
    source.dialect = "gulp";
    return Session(compile(source).grammar);
}

} // namespace

class TablingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void findsEachConsequenceOnce() {
        for (unsigned seed = 0; seed < 200; ++seed) {
            const RandomRelations relations(seed);
            std::multiset<std::string> expected;
            for (const auto& [relation, from, to] : relations.consequences())
                expected.insert(fmt::format("R=r{} X={} Y={}", relation, from, to));

            Session session = sessionOn(relations.text);
            for (const std::string_view start : {"true", "between(0, 4, X)"}) {
                const Request request{
                    .command = Command::Query,
                    .input = fmt::format("member(R, [r0,r1,r2,r3]), {}, call(R, X, Y)", start)};
                std::multiset<std::string> found;
                for (const Result& result : outcomeOf(session, request).results)
                    found.insert(lineForm(result.structure));
                QVERIFY2(found == expected, relations.text.c_str());
            }
        }
    }

    static void explainsAClashInsideATable() {
        Session session = sessionOn(R"(:- table np//1, vp//1.
s --> np(N), vp(N).
np(pl) --> np(_), [and], np(_).
np(sg) --> [tom].
vp(N) --> vp(N), [again].
vp(sg) --> [dives].
)");
        const Diagnosis diagnosis = session.explain({.input = "tom and tom dives"});
        QCOMPARE(diagnosis.explanations.size(), 2U);
        VERIFY_CONTAINS(diagnosis.explanations[0].text, "'vp' fails at the word 'dives'");
        // What was found by supposing the clash away must not count as a parse.
        VERIFY_CONTAINS(diagnosis.explanations[1].text, "no further than word 4");
    }
};

} // namespace gramwright

QTEST_GUILESS_MAIN(gramwright::TablingTest)
#include "tabling_test.moc"
