#include "engine/chart/parser.h"
#include "engine/chart/readings.h"
#include "engine/runtime/compiled_grammar.h"
#include "tests/support/inline_grammar.h"
#include "tests/support/text_checks.h"

namespace gramwright {
namespace {

constexpr auto shore = R"(
    bot sub [s, n, v].
    sea ---> n. lions ---> n. sealions ---> n. 'sea lions' ---> n. bask ---> v.
    compound rule n ===> cat> n, cat> n.
    clause rule s ===> cat> n, cat> v.
)";

/// Also takes two tokens in a row for an entry that has a space in it.
class PhrasalSource : public LexicalSource {
public:
    using LexicalSource::LexicalSource;

    std::vector<LexicalItem> itemsFrom(const Lattice& lattice, std::uint32_t vertex) override {
        std::vector<LexicalItem> items = LexicalSource::itemsFrom(lattice, vertex);
        for (const Lattice::Token& first : lattice.tokensFrom(vertex)) {
            for (const Lattice::Token& second : lattice.tokensFrom(first.to))
                addItems(lexicon().entries(), lexicon().find(first.text + ' ' + second.text),
                         second.to, items);
        }
        return items;
    }
};

/// The words of each reading, with bars between them.
template <typename Source>
std::set<std::string> leavesOf(const Lattice& lattice, bool plain) {
    const Compilation compilation = compile(inlineSource(shore));
    Run run(*compilation.grammar, nullptr);
    Source source(*run.lexicon);
    Parser parser(run.machine, run.grammar, run.compiled.parserCode());
    parser.parse(lattice, source, {.plain = plain});
    Readings readings(run.machine, parser.chart(), run.grammar.rules, nullptr);
    std::set<std::string> found;
    for (std::uint64_t number = 0; const auto reading = readings.reading(number); ++number) {
        std::string leaves;
        for (const Unpacked::Node& node : reading->tree.nodes) {
            if (node.derivation->kind == Tree::Kind::Word)
                leaves += run.lexicon->entries()[node.derivation->source].word + '|';
        }
        found.insert(leaves);
    }
    return found;
}

Lattice twoWaysToCut() {
    Lattice lattice(std::vector<std::string>{"sea", "lions", "bask"});
    lattice.add(0, {2, "sealions"});
    lattice.add(1, {3, "unknown"});
    return lattice;
}

} // namespace

class LatticeTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void everyPathIsParsed() {
        for (const bool plain : {false, true})
            QVERIFY((leavesOf<LexicalSource>(twoWaysToCut(), plain) ==
                     std::set<std::string>{"sea|lions|bask|", "sealions|bask|"}));
    }

    static void aSourceMayTakeSeveralTokensForOneItem() {
        const Lattice lattice(std::vector<std::string>{"sea", "lions", "bask"});
        for (const bool plain : {false, true})
            QVERIFY((leavesOf<PhrasalSource>(lattice, plain) ==
                     std::set<std::string>{"sea|lions|bask|", "sea lions|bask|"}));
    }

    static void theTextOfASpanFollowsAPathToItsEnd() {
        COMPARE_TEXT(twoWaysToCut().text(1, 2), "lions");
        COMPARE_TEXT(twoWaysToCut().text(0, 1), "sea");
        COMPARE_TEXT(twoWaysToCut().text(0, 3), "sealions bask");
        COMPARE_TEXT(twoWaysToCut().text(2, 2), "");
    }
};

} // namespace gramwright

QTEST_APPLESS_MAIN(gramwright::LatticeTest)
#include "lattice_test.moc"
