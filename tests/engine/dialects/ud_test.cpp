// UD's properties on random inputs, and what an editor asks of it. The grammars in ud/ test the
// language itself.

#include "tests/support/highlighted.h"
#include "tests/support/inline_grammar.h"
#include "tests/support/text_checks.h"
#include "tests/support/trials.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <random>
#include <set>
#include <sstream>

namespace gramwright {
namespace {

using Lines = std::vector<std::string>;

constexpr auto relations = R"(
# Types
pair = (f, g)
# Define
Member(X, [_|T]) : !Member(X, T)
Member(X, [X|_])
Reverse([H|T], R ++ [H]) : !Reverse(T, R)
Reverse([], [])
Size([], z)
Size([_|T], s(N)) : !Size(T, N)
Even(z)
Even(s(N)) : !Odd(N)
Odd(s(N)) : !Even(N)
Chain(X, X)
Chain(X, Z) : !Chain(X, Y) !Link(Y, Z)
Link(a, b)
Link(b, ab)
Holds(X, Y) : <X f> = Y
)";

class Random {
public:
    explicit Random(unsigned seed) : m_engine(seed) {}

    std::size_t below(std::size_t bound) { return m_engine() % bound; }
    template <typename Items>
    auto oneOf(const Items& items) {
        return items[below(items.size())];
    }
    void shuffle(Lines& lines) { std::ranges::shuffle(lines, m_engine); }

private:
    std::mt19937 m_engine;
};

/// The variables have sorts, so that many bodies have results: atoms A and B, lists K, L and M, a
/// number N, and structures S and T. No two constraints tie the same lists, or they could feed each
/// other for ever.
Lines randomBody(Random& random) {
    Lines body;
    std::istringstream all("@ = a; @ = a/b; @ = ~a; @ = {b, ab, f}; A = B; @ && b = @; a && @ = ab;"
                           "$ = [a, @]; $ = [_, b]; $ = {[], [@]}; K = [@ | _]; M = K ++ [@];"
                           "K ++ _ = [a, b, a]; L = M -- @; !Member(@, $); !Reverse($, [a, _]);"
                           "!Size($, N); !Even(N); !Odd(N); N = s(_); !Chain(@, @); !Link(@, @);"
                           "!Holds(S, T); <S @> = $; <T f/g> = @; <S f* g> = @; <T g> = @;"
                           "T == pair; <S f f> = S");
    for (std::string constraint; std::getline(all, constraint, ';');)
        body.push_back(constraint);
    random.shuffle(body);
    body.resize(2 + random.below(5));
    for (std::string& constraint : body) {
        for (char& letter : constraint) {
            if (letter == '@' || letter == '$')
                letter = random.oneOf(std::string_view(letter == '@' ? "AB" : "KLM"));
        }
    }
    return body;
}

/// Each result with its tree and the size of its residue.
std::multiset<std::string> resultsOf(Session& session, const Request& request) {
    const Outcome outcome = outcomeOf(session, request);
    std::multiset<std::string> lines;
    for (const Result& result : outcome.results)
        lines.insert(fmt::format("{} {} {}", textOf(result, request.command), lineForm(result.tree),
                                 result.structure.residue.size()));
    if (outcome.answer.failure)
        lines.insert("failure: " + outcome.answer.failure->message);
    return lines;
}

Session sessionOn(const std::string& text) {
    GrammarSource source = inlineSource(text);
    source.limits.memoryMegabytes = 64;
    return Session(compile(source).grammar);
}

/// Every rule makes its semantics larger, or its category smaller. Words and rules may be repeated.
std::string randomGrammar(Random& random) {
    const auto category = [&] {
        return random.oneOf(Lines{"1", "1", "2", "2", "1/2", "1/2", "{1, 2}"});
    };
    std::string text = "# Declare\nSem : <* sem>\n# Lexicon\n";
    for (const char* word : {"x", "x", "y", "y"})
        text += fmt::format("{} <* cat> = {} <* sem> = [{}]\n", word, category(),
                            random.oneOf(Lines{"p", "q"}));
    text += "# Rules\nlower : M -> A\n <A cat> = 2 <M cat> = 1 <M sem> = <A sem>\n";
    for (int count = 0; count < 3; ++count) {
        text += fmt::format("{} : M -> A B\n", random.oneOf(Lines{"r", "s"}));
        for (const char* node : {"M", "A", "B"})
            text += fmt::format(" <{} cat> = {}\n", node, category());
        text += fmt::format(" <M sem> = {}\n",
                            random.oneOf(Lines{"[f(<A sem>, <B sem>)]", "[g(<B sem>) | <A sem>]",
                                               "[h] ++ <B sem> ++ <A sem>"}));
    }
    return text;
}

Lines sentencesUpTo(std::size_t length) {
    Lines sentences{"x", "y"};
    for (std::size_t next = 0; sentences[next].size() < 2 * length - 1; ++next) {
        sentences.push_back(sentences[next] + " x");
        sentences.push_back(sentences[next] + " y");
    }
    return sentences;
}

} // namespace

class UdTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void shufflingABodyChangesNoResult() {
        Random random(1);
        Session session = sessionOn(relations);
        int withResults = 0;
        for (int trial = 0; trial < trials(1500); ++trial) {
            Lines body = randomBody(random);
            Request request{.command = Command::Mgsat, .depth = random.below(3)};
            const auto results = [&] {
                request.input =
                    fmt::format("<* all> = all(A, B, K, L, M, N, S, T) {}", fmt::join(body, " "));
                return resultsOf(session, request);
            };
            const auto expected = results();
            QVERIFY2(expected.empty() || !expected.begin()->starts_with("failure"),
                     request.input.c_str());
            withResults += expected.empty() ? 0 : 1;
            for (int order = 0; order < 3; ++order) {
                random.shuffle(body);
                QVERIFY2(results() == expected, request.input.c_str());
            }
        }
        QVERIFY(withResults > trials(500));
    }

    /// The compiler sorts a body. Spread over words, its constraints really are met in any order,
    /// and wait in edges for one another.
    static void aBodyMeansTheSameSpreadOverASentence() {
        Random random(2);
        constexpr auto shared = "<* all> = all(A, B, K, L, M, N, S, T)";
        for (int trial = 0; trial < trials(400); ++trial) {
            const Lines body = randomBody(random);
            std::string text = fmt::format("{}# Rules\nr : M -> L R\n -word <L word> = plus\n"
                                           " <* all> = <L all> <* all> = <R all>\n# Lexicon\n",
                                           relations);
            Lines words;
            for (const std::string& constraint : body) {
                words.push_back(fmt::format("w{}", words.size()));
                text += fmt::format("{} +word {} {}\n", words.back(), shared, constraint);
            }
            Session session = sessionOn(text);
            const auto lines = [&](Command command, const std::string& input) {
                std::set<std::string> found;
                for (const Result& result :
                     outcomeOf(session, {.command = command, .input = input, .depth = trial % 2})
                         .results)
                    found.insert(fmt::format("{} {}", lineForm(result.structure),
                                             result.structure.residue.size()));
                return found;
            };
            random.shuffle(words);
            QVERIFY2(
                lines(Command::Parse, fmt::format("{}", fmt::join(words, " "))) ==
                    lines(Command::Mgsat, fmt::format("-word {} {}", shared, fmt::join(body, " "))),
                text.c_str());
        }
    }

    static void readingsAreDistinctWithAndWithoutPacking() {
        Random random(3);
        for (int trial = 0; trial < trials(20); ++trial) {
            const std::string text = randomGrammar(random);
            Session session = sessionOn(text);
            for (const std::string& sentence : sentencesUpTo(3)) {
                const auto packed = resultsOf(session, {.input = sentence});
                QVERIFY2(std::ranges::adjacent_find(packed) == packed.end(), text.c_str());
                QVERIFY2(packed == resultsOf(session, {.input = sentence, .plain = true}),
                         text.c_str());

                // Without packing, each edge has one tree, and so can be listed by itself.
                std::set<std::string> listed;
                const ChartSummary chart = session.chart();
                for (EdgeId edge = 0; edge < chart.edges.size(); ++edge) {
                    if (chart.edges[edge].to - chart.edges[edge].from == std::ssize(chart.words))
                        listed.insert(fmt::format("{} {} 0", lineForm(*session.category(edge)),
                                                  lineForm(*session.tree(edge))));
                }
                QVERIFY2(std::ranges::equal(packed, listed), text.c_str());
            }
        }
    }

    static void generationIsTheInverseOfParsing() {
        Random random(4);
        for (int trial = 0; trial < trials(15); ++trial) {
            const std::string text = randomGrammar(random);
            Session session = sessionOn(text);
            std::map<std::string, std::set<std::string>> sentencesOf;
            for (const std::string& sentence : sentencesUpTo(3)) {
                for (const Result& reading : outcomeOf(session, {.input = sentence}).results) {
                    const Structure& whole = reading.structure;
                    sentencesOf[lineForm(whole, whole[whole.roots[0].node].arcs.back().target)]
                        .insert(sentence);
                }
            }
            QVERIFY(!sentencesOf.empty());
            for (const auto& [meaning, sentences] : sentencesOf) {
                std::set<std::string> generated;
                for (const Result& result :
                     outcomeOf(session, {Command::Generate, "<* sem> = " + meaning}).results)
                    generated.insert(textOf(result, Command::Generate));
                QVERIFY2(generated == sentences, (text + meaning).c_str());
            }
        }
    }

    static void tellsNamesApartByTheirNeighbours() {
        constexpr auto text = "# Types\nagr = (num, per)\nStart : <* cat> = s % top\n"
                              "Merge-all([H|T], 'x y') : !Merge-all(T, 3) H == agr\n"
                              "träumen -prefix <X F f* g> = a/b ;\n";
        COMPARE_TEXT(tokensOf(text, "ud", TextRole::Keyword), "# Types Start ");
        COMPARE_TEXT(tokensOf(text, "ud", TextRole::Type), "agr agr ");
        COMPARE_TEXT(tokensOf(text, "ud", TextRole::Feature), "num per cat prefix f g ");
        COMPARE_TEXT(tokensOf(text, "ud", TextRole::Relation), "Merge-all Merge-all ");
        COMPARE_TEXT(tokensOf(text, "ud", TextRole::Variable), "H T T H X F ");
        COMPARE_TEXT(tokensOf(text, "ud", TextRole::Word), "träumen ");
        COMPARE_TEXT(tokensOf(text, "ud", TextRole::Plain), "s a b ");
        COMPARE_TEXT(tokensOf(text, "ud", TextRole::Invalid), "; ");
    }

    static void isDetectedAndOutlined() {
        GrammarSource source = inlineSource("% In a file of any name.\n# Types\nagr = (num)\n"
                                            "# Define\nThird-sg(X) : X == agr\n"
                                            "# Lexicon\n'Kim' !Third-sg(<* head-agr>)\n");
        source.wantsOutline = true;
        const Compilation compilation = compile(source);
        COMPARE_TEXT(compilation.dialect, "ud");
        std::string mentions;
        for (const Outline::Mention& mention : compilation.outline->mentions)
            mentions += fmt::format("{}{} {}:{}, ", mention.isDefinition() ? "+" : "", mention.name,
                                    mention.location.line, mention.location.column);
        COMPARE_TEXT(mentions, "+agr 3:1, +num 3:8, +Third-sg 5:1, agr 5:20, +Kim 7:1, "
                               "Third-sg 7:8, head-agr 7:20, ");
    }

    static void survivesAnyCutOfAGrammar() {
        const std::string text = std::string(relations) + "# Lexicon\n'w' <* f* a/b> = ~(c) && D\n";
        for (std::size_t length = 0; length <= text.size(); ++length) {
            GrammarSource source = inlineSource(text.substr(0, length));
            source.dialect = "ud";
            const Compilation compilation = compile(source);
            QVERIFY(compilation.grammar);
            for (const Diagnostic& diagnostic : compilation.diagnostics)
                QVERIFY(diagnostic.location.line > 0);
        }
    }
};

} // namespace gramwright

QTEST_GUILESS_MAIN(gramwright::UdTest)
#include "ud_test.moc"
