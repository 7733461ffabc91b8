// Files as people really save them, and grammars that run away, in every dialect.

#include "engine/text/encoding.h"
#include "tests/support/inline_grammar.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/text_checks.h"
#include "tests/support/ways_to_save.h"

#include <fmt/format.h>

#include <ctime>

using namespace std::string_literals;

namespace gramwright {
namespace {

struct Sample {
    const char* file;
    const char* text;
    const char* root;
    const char* reading;
};

constexpr std::array samples{
    Sample{"ale.pl", "bot sub [né, sätz].\nniña ---> né.\nr rule sätz ===> cat> né.\n", "sätz",
           "'sätz'"},
    Sample{"trale.pl", "bot sub [né, sätz].\nm := né.\nniña ---> @m.\nr rule sätz ===> cat> né.\n",
           "sätz", "'sätz'"},
    Sample{"g.glp", "s(art:né) --> [niña].\n", "s(X)", "X={art:'né'}"},
    Sample{"prop.pl", "niña ---> art:né.\nd ===> m if d:art:né, m:art:sätz.\n", "art:sätz",
           "{art:'sätz'}"},
    Sample{"g.patr", "Word niña: <art> = né.\n", "", "{art:'né'}"},
    Sample{"g.ud", "# Lexicon\nniña <* art> = né\n", "", "{art:'né'}"},
    Sample{"g.cup", "s([niña], {art/né}).\n", "s(W, X)", "X={art:'né'}"},
};

std::string repeated(const char* piece, int count) {
    return QString(piece).repeated(count).toStdString();
}

/// Every message of compiling, and then of parsing `w`.
std::string messagesFor(const char* file, const std::string& text) {
    // Only an endless loop may meet the time limit, however slow the computer.
    const double seconds = text.ends_with("repeat, fail.") ? 0.1 : 0;
    const Compilation compilation =
        compile({.files = {file},
                 .unsavedText = {{file, text}},
                 .limits = {.memoryMegabytes = 128, .seconds = seconds, .edges = 60}});
    std::string messages;
    for (const Diagnostic& each : compilation.diagnostics) {
        messages += fmt::format("{}: {}\n", each.location.line, each.message);
        for (const Note& note : each.notes)
            messages += fmt::format("{}: {}\n", note.location.line, note.message);
    }
    if (compilation.hasErrors())
        return messages;
    const Answer answer = Session(compilation.grammar).run({.input = "w"});
    return messages + (answer.failure ? answer.failure->message : "readings: " + answer.count);
}

} // namespace

class UntidyTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void aGrammarMeansTheSameHoweverItIsSaved() {
        const ScratchFolder folder;
        for (const Sample& sample : samples) {
            for (const auto& [way, bytes] : waysToSave(sample.text)) {
                const std::string context = fmt::format("{}, {}: ", sample.file, way);
                const Compilation compilation =
                    compile({.files = {folder.write("my grämmars/"s + sample.file, bytes)}});
                if (compilation.hasErrors())
                    QFAIL((context + compilation.diagnostics[0].message).c_str());
                QCOMPARE(compilation.diagnostics.size(), way == "Latin-1" ? 1U : 0U);
                Session session(compilation.grammar);
                const Outcome outcome = outcomeOf(session, {.input = "Niña.", .root = sample.root});
                COMPARE_TEXT(context + outcome.answer.count, context + "1");
                COMPARE_TEXT(context + lineForm(outcome.results[0].structure),
                             context + sample.reading);
            }
        }
    }

    static void aGuessedEncodingIsNamedAtItsFirstLetter() {
        const ScratchFolder folder;
        const std::string bytes =
            encode("bot sub [n].\nкошка ---> n.\nсобака ---> n.\nвидит ---> n.\n",
                   {.encoding = Encoding::CodePage, .codePage = "CP1251"});
        const Compilation compilation = compile({.files = {folder.write("g.pl", bytes)}});
        QCOMPARE(compilation.diagnostics.size(), 1U);
        QCOMPARE(compilation.diagnostics[0].location.line, 2);
        VERIFY_CONTAINS(compilation.diagnostics[0].message, "WINDOWS-1251, which is a guess");
        COMPARE_TEXT(Session(compilation.grammar).run({.input = "кошка"}).count, "1");
    }

    static void aSignatureThatOnlyLooksLevelGetsAWarning() {
        for (const char* const indentation : {"\t", "     "}) {
            GrammarSource source = inlineSource("signature(types).");
            source.unsavedText["types"] =
                "type_hierarchy\nbot\n  num\n    sg\n"s + indentation + "pl\n.";
            const Compilation compilation = compile(source);
            QCOMPARE(compilation.diagnostics.size(), 1U);
            VERIFY_CONTAINS(compilation.diagnostics[0].message, "'pl' is a subtype of 'sg'");
        }
    }

    static void aMisspeltValueInASignatureGetsAWarning() {
        GrammarSource source = inlineSource("signature(types).");
        source.unsavedText["types"] =
            "type_hierarchy\nbot\n  noun case:caes num:num\n  case\n  num\n.";
        const Compilation compilation = compile(source);
        QCOMPARE(compilation.diagnostics.size(), 1U);
        QCOMPARE(compilation.diagnostics[0].location.line, 3);
        VERIFY_CONTAINS(compilation.diagnostics[0].message, "no type 'caes'; did you mean 'case'?");
    }

    static void aSentenceKeepsItsMoodInAnyQuotes() {
        const Compilation compilation =
            compile(inlineSource("bot sub [a, b]. m := a. decl_symbol(a). que_symbol(b)."));
        for (const char* const sentence : {"w?", "“w?”", "w?\u00A0", "«w?»"})
            COMPARE_TEXT(ownRootOf(*compilation.grammar, sentence), "b");
    }

    static void endlessAnswersMeetTheTimeLimitHoweverLongTheyTakeToPrint() {
        Session session(compile({.files = {"g.glp"},
                                 .unsavedText = {{"g.glp", "p :- repeat."}},
                                 .limits = {.seconds = 0.5}})
                            .grammar);
        constexpr int enough = 5000; // To take five seconds, were printing free.
        int printed = 0;
        const Answer answer =
            session.run({.command = Command::Query, .input = "p"}, [&](const Result&) {
                for (const std::clock_t start = std::clock();
                     std::clock() - start < CLOCKS_PER_SEC / 1000;) {
                }
                return ++printed < enough;
            });
        VERIFY_CONTAINS(answer.failure.value_or(Failure()).message, "the time limit");
        // The clock ran for the whole limit, and an answer's time leaves out the printing.
        QVERIFY(answer.seconds < 0.5);
    }

    static void aFaultEndsInAMessage_data() {
        QTest::addColumn<QString>("file");
        QTest::addColumn<std::string>("text");
        QTest::addColumn<std::string>("message");
        const auto row = [](const char* name, const char* file, const std::string& text,
                            const std::string& message) {
            QTest::addRow("%s in %s", name, file) << QString(file) << text << message;
        };
        const std::string types = "bot sub [list, a]. list sub [e_list, ne_list].\n"
                                  "ne_list intro [hd:bot, tl:list].\n";
        const std::string deep = repeated("[", 200'000) + "a" + repeated("]", 200'000);
        const std::string items = "[a" + repeated(",a", 49'999) + "]";
        const std::string prop = "d ===> m if d:f:a, m:f:b.\n";

        row("a quote", "ale.pl", types + "‘w’ ---> a.", "3: ‘ is a typographic quote");
        row("a quote", "g.glp", "s --> [“w”].", "1: “ is a typographic quote");
        row("a quote", "g.patr", "Word ‘w’: <f> = a.", "1: ‘ is a typographic quote");
        row("a quote", "g.ud", "# Lexicon\nw <* f> = ‘A’", "2: ‘ is a typographic quote");
        row("a dash", "g.patr", "Rule S –> A B.", "1: – is a typographic dash");
        row("a dash", "g.ud", "# Rules\nr : M –> D", "2: – is a typographic dash");
        row("a dash", "g.cup", "p :– q.", "1: – is a typographic dash");

        row("an arrow", "ale.pl", types + "r rule a ==> cat> a.", "did you mean '===>'");
        row("a colon", "g.pl", "s --> np(num:sg). np(_) --> [w]. p(_K:_V).",
            "':' writes no feature");
        row("a root", "trale.pl", types + "w ~~> a.\nroot_symbol(b).", "4: this root cannot");

        row("growth", "ale.pl", types + "w ---> []. grow rule [a|R] ===> cat> R.", "'grow'");
        row("growth", "prop.pl", "w ---> f:a. d ===> grow if [grow, f] == [d].", "'grow'");
        row("growth", "g.patr", "Rule X_1 --> X_2: <X_1 f> = <X_2>. Word w: <g> = a.", "'X_1'");
        row("growth", "g.ud", "# Lexicon\nw +f\n# Rules\ngrow : M -> D\n  <M f> = D", "'grow'");
        row("a cycle", "ale.pl", types + "w ---> a. same rule a ===> cat> a.", "'same'");
        row("a cycle", "g.ud", "# Lexicon\nw +f\n# Rules\nsame : M -> D\n  M = D", "'same'");

        row("a macro", "ale.pl", types + "m macro [@m]. w ---> @m.", "'m' uses itself");
        row("a macro", "prop.pl", prop + "m macro f: @m. w ---> @m.", "in terms of itself");
        row("a macro", "g.patr", "Let A be A. Word w: A.", "in terms of itself");

        row("brackets", "ale.pl", types + "w ---> " + deep + ".", "nesting limit");
        row("brackets", "g.glp", "p(" + deep + ").", "nesting limit");
        row("brackets", "g.ud", "# Lexicon\nw <* f> = " + deep, "open brackets");
        row("brackets", "g.cup", "p(" + deep + ").", "nesting limit");

        row("a directive", "ale.pl", types + ":- repeat, fail.", "the time limit");
        row("a directive", "prop.pl", prop + "p :- p, p.\n:- p.", "3: the memory limit");
        row("printing", "g.glp", "p.\n:- repeat, tab(100000), fail.", "2: the limit of 16 MB");
        row("a command", "g.glp", "s --> [w].\n:- shell(ls).",
            "may not call the predicate shell/1");
        row("a file", "prop.pl", prop + ":- open(x, write, _).",
            "may not call the predicate open/3");

        row("a long list", "ale.pl", types + "w ---> " + items + ".", "readings: 1");
        row("a long list", "g.ud", "# Lexicon\nw <* f> = " + items, "readings: 1");
    }

    static void aFaultEndsInAMessage() {
        QFETCH(const QString, file);
        QFETCH(const std::string, text);
        QFETCH(const std::string, message);
        VERIFY_CONTAINS(messagesFor(qPrintable(file), text), message);
    }
};

} // namespace gramwright

QTEST_GUILESS_MAIN(gramwright::UntidyTest)
#include "untidy_test.moc"
