// What an editor asks of a dialect: the roles of tokens, an outline, and which dialect a text is.

#include "tests/support/highlighted.h"
#include "tests/support/inline_grammar.h"
#include "tests/support/text_checks.h"

#include <fmt/format.h>

namespace gramwright {
class OutlineTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void tellsNamesApartByTheirNeighbours() {
        constexpr auto text = "np(C) macro noun, case:C, [agr] == [subj]. % rule\n"
                              "rule ---> @np(gen), sem:(a_ law(x)).\n"
                              "r rule s ===> cat> vp, goal> (fits(sg), prolog(atom(pl))).\n";
        COMPARE_TEXT(tokensOf(text, "ale", TextRole::Type), "noun gen s vp sg ");
        COMPARE_TEXT(tokensOf(text, "ale", TextRole::Feature), "case agr subj sem ");
        COMPARE_TEXT(tokensOf(text, "ale", TextRole::Macro), "np np ");
        COMPARE_TEXT(tokensOf(text, "ale", TextRole::Word), "rule r ");
        COMPARE_TEXT(tokensOf(text, "ale", TextRole::Relation), "fits atom ");
        COMPARE_TEXT(tokensOf(text, "ale", TextRole::Plain), "law x pl ");
        COMPARE_TEXT(tokensOf(text, "ale", TextRole::Comment), "% rule ");
    }

    static void findsANameInTheArgumentOfAMacro() {
        GrammarSource source =
            inlineSource("bot sub [sg, n]. n intro [num:bot].\nm(X) macro num:X.\nw ---> @m(sg).");
        source.wantsOutline = true;
        const Compilation compilation = compile(source);
        std::string places;
        for (const Outline::Mention& mention : compilation.outline->mentions) {
            if (mention.name == "sg")
                places += fmt::format("{}:{}{} ", mention.location.line, mention.location.column,
                                      mention.isDefinition() ? "!" : "");
        }
        COMPARE_TEXT(places, "1:10! 3:11 ");
    }

    static void detectsTraleByItsOperatorsButNotInTermsOrComments() {
        COMPARE_TEXT(compile(inlineSource("bot sub [a, b]. m := a.")).dialect, "trale");
        COMPARE_TEXT(compile(inlineSource("% a *> b\nw ---> (a_ ':='), a_ f(:=).")).dialect, "ale");
    }

    static void takesTestItemsAndHiddenFeaturesFromATraleGrammar() {
        const Compilation compilation = compile(inlineSource(
            R"(hidden_feat(dtrs). t(1, "Ö sö.", (s, f:x), 2, ''). t(2, "no", bot, 0, '').)"));
        const std::vector<SuiteItem>& items = testItemsOf(*compilation.grammar);
        QCOMPARE(items.size(), 2U);
        COMPARE_TEXT(items[0].sentence + '|' + items[0].root, "Ö sö.|s, f:x");
        QVERIFY(items[0].accepts("2") && !items[0].accepts("1") && items[1].accepts("0"));
        QVERIFY(hiddenBy(*compilation.grammar).features.contains("dtrs"));
    }
};

} // namespace gramwright

QTEST_GUILESS_MAIN(gramwright::OutlineTest)
#include "outline_test.moc"
