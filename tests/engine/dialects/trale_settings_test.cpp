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

/// It splits words at a plus, and takes a sentence that begins with a '?' for a question.
constexpr auto tokenizing = R"(
    bot sub [word, statement, question].
    it ---> word.  is ---> word.
    pair rule (statement ; question) ===> cat> word, cat> word.
    tokenize_sentence_string([0'?|Codes], Words, question) :- !, split(Codes, Words).
    tokenize_sentence_string([0'!|_], _, _) :- !, missing.
    tokenize_sentence_string(Codes, Words, statement) :- split(Codes, Words).
    split(Codes, Words) :- atom_codes(Atom, Codes), atomic_list_concat(Words, +, Atom).
)";

std::string listed(const std::vector<SuiteItem>& items) {
    std::string text;
    for (const SuiteItem& item : items)
        text += fmt::format("{} {} {}{}; ", item.sentence, item.grammatical,
                            item.readings.value_or("-"), item.root);
    return text;
}

Compilation compiled(const std::string& text) {
    GrammarSource source = inlineSource(text);
    source.dialect = "trale";
    return compile(source);
}

} // namespace

class TraleSettingsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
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
        COMPARE_TEXT(listed(examplesOf(*compilation.grammar)),
                     "Well? true -; Well well. false -; ");
    }

    static void testItemsComeInFourForms() {
        const Compilation compilation = compiled(std::string(grammar) + R"(
            t(1, "Well.", name, 1, ''). t(2, "well", 2). t(3, "well well", 0). t(a, [98], 1).
            test_sent([well]). test_sent([well, well], fails).
            test_sent(Words) :- write(Words).)");
        QVERIFY(compilation.diagnostics.empty());
        COMPARE_TEXT(
            listed(testItemsOf(*compilation.grammar)),
            "Well. true 1name; well true 2; well well false -; well true -; well well false -; ");
        COMPARE_TEXT(
            listed(readSuite("% Two.\ntest_sent([a, b], fails).\ntest_sent([b]).", "s.pl")),
            "a b false -; b true -; ");
    }

    static void aGrammarsOwnTokenizerGivesWordsAndRoot() {
        Session session(compiled(tokenizing).grammar);
        const auto readingsOf = [&](const char* sentence, const char* root = "") {
            const Outcome outcome = outcomeOf(session, {.input = sentence, .root = root});
            std::string text = fmt::to_string(fmt::join(outcome.answer.warnings, " "));
            for (const Result& each : outcome.results)
                text += lineForm(each.structure) + ' ';
            return text;
        };
        COMPARE_TEXT(readingsOf("it+is"), "statement ");
        COMPARE_TEXT(readingsOf(" ?is+it"), "question ");
        COMPARE_TEXT(readingsOf("it+is", "question"), "question ");
        COMPARE_TEXT(readingsOf("[it, is]"), "statement question ");
        COMPARE_TEXT(readingsOf("It is."), "statement question ");
        VERIFY_CONTAINS(readingsOf("! it is"), "tokenize_sentence_string/3 is not used");
    }
};

} // namespace gramwright

QTEST_GUILESS_MAIN(gramwright::TraleSettingsTest)
#include "trale_settings_test.moc"
