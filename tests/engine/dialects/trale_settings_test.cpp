#include "tests/support/inline_grammar.h"
#include "tests/support/text_checks.h"

#include <fmt/ranges.h>

namespace gramwright {
namespace {

constexpr auto grammar = R"(
    bot sub [utterance, x]. utterance sub [statement, question, name] intro [a:x, b:x, c:x, d:x].
    well ---> statement ; question ; name.
    clause := (statement ; question).
    root_symbol(@clause).
    decl_symbol(statement).
    que_symbol(question).
    examples(['  Well?', '* Well well.']).
    >>> d.
    <<< a.
    c <<< b.
    unknown <<< a.
)";

Compilation compiled(const std::string& text) {
    GrammarSource source = inlineSource(text);
    source.dialect = "trale";
    return compile(source);
}

} // namespace

class TraleSettingsTest : public QObject {
    Q_OBJECT

private slots:
    static void theLastMarkChoosesTheRootUnlessOneIsGiven() {
        Session session(compiled(grammar).grammar);
        const auto typesOf = [&](const char* sentence, const char* root = "") {
            std::string types;
            for (const Result& each : outcomeOf(session, {.input = sentence, .root = root}).results)
                types += each.structure[each.structure.roots[0].node].label + ' ';
            return types;
        };
        COMPARE_TEXT(typesOf("Well."), "statement ");
        COMPARE_TEXT(typesOf("Well? "), "question ");
        COMPARE_TEXT(typesOf("Well!"), "statement question ");
        COMPARE_TEXT(typesOf("well"), "statement question ");
        COMPARE_TEXT(typesOf("Well.", "name"), "name ");
    }

    static void matricesFollowTheOrderOfFeatures() {
        const Compilation compilation = compiled(grammar);
        QVERIFY(compilation.diagnostics.empty());
        Session session(compilation.grammar);
        COMPARE_TEXT(indented(outcomeOf(session, {.input = "Well."}).results.at(0).structure,
                              hiddenBy(*compilation.grammar)),
                     "statement\nD x\nC x\nB x\nA x\n");
    }

    static void anOrderInACircleGetsAWarning() {
        const Compilation compilation = compiled(std::string(grammar) + "b <<< c.");
        VERIFY_CONTAINS(compilation.diagnostics.at(0).message, "circle");
        QVERIFY(!compilation.hasErrors());
    }

    static void examplesKeepTheirStars() {
        const Compilation compilation = compiled(grammar);
        std::string listed;
        for (const SuiteItem& example : examplesOf(*compilation.grammar))
            listed += fmt::format("{} {}; ", example.sentence, example.grammatical);
        COMPARE_TEXT(listed, "Well? true; Well well. false; ");
    }
};

} // namespace gramwright

QTEST_GUILESS_MAIN(gramwright::TraleSettingsTest)
#include "trale_settings_test.moc"
