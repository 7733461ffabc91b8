#include "engine/workbench/recheck.h"
#include "tests/support/inline_grammar.h"
#include "tests/support/large_lexicon.h"
#include "tests/support/text_checks.h"

namespace gramwright {
namespace {

std::string listed(const std::vector<Diagnostic>& diagnostics) {
    std::string text;
    for (const auto& [severity, place, message, notes] : diagnostics)
        text += fmt::format("{}:{}:{}-{} {} | {}\n", place.file, place.line, place.column,
                            place.endLine, message, place.lineText);
    return text;
}

/// With a faulty entry in the middle, and another at the end.
QString original() {
    return QString::fromStdString(largeLexicon(12)).replace("@noun(a_ noun6)", "@nuon(a_ noun6)") +
           "last ---> head:vreb.";
}

} // namespace

class RecheckTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void forecastsWhatACompilationSays_data() {
        QTest::addColumn<QString>("old");
        QTest::addColumn<QString>("edited");
        QTest::newRow("a new fault") << "@verb(a_ verb3)"
                                     << "@verb(a_ verb3), haed:verb";
        QTest::newRow("a mended fault") << "@nuon"
                                        << "@noun";
        QTest::newRow("a syntax error") << "(a_ noun8)"
                                        << "(a_ noun8";
        QTest::newRow("more lines") << "noun2 --->"
                                    << "new ---> sing.\n\nnoun2\n--->";
        QTest::newRow("fewer lines") << "verb3 ---> @verb(a_ verb3).\n"
                                     << "";
        QTest::newRow("the last line") << "vreb."
                                       << "verb.\n";
    }

    static void forecastsWhatACompilationSays() {
        QFETCH(const QString, old);
        QFETCH(const QString, edited);
        const Compilation before = compile(inlineSource(original().toStdString()));
        const GrammarSource after = inlineSource(original().replace(old, edited).toStdString());
        const auto forecast = recheck(before, after.unsavedText);
        QVERIFY(forecast);
        COMPARE_TEXT(listed(*forecast), listed(compile(after).diagnostics));
        QVERIFY(listed(*forecast) != listed(before.diagnostics));
    }

    static void declinesAnEditThatOthersMayDependOn() {
        const Compilation before = compile(inlineSource(original().toStdString()));
        for (const QString& text :
             {original().replace("plural", "dual"),
              original().replace("noun4 --->", "nuon(X) macro X. noun4 --->")})
            QVERIFY(!recheck(before, inlineSource(text.toStdString()).unsavedText));
    }
};

} // namespace gramwright

QTEST_GUILESS_MAIN(gramwright::RecheckTest)
#include "recheck_test.moc"
