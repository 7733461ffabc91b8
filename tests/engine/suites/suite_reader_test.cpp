#include "engine/suites/suite_reader.h"
#include "tests/support/text_checks.h"

#include <QTest>

#include <random>
#include <set>

using namespace gramwright;

namespace {

using Words = std::set<std::string, std::less<>>;

Suite suiteOf(const std::string& text, const Words& words = {"the", "a", "no", "fox", "foxes",
                                                             "sleep", "sleeps", "and", "who"}) {
    return readSuiteText(text, "s.txt",
                         [&](std::string_view word) { return words.contains(word); });
}

/// As in "*a|b=2|!3", where the last is a warning on line 3.
std::string summaryOf(const Suite& suite) {
    std::string text;
    for (const SuiteItem& item : suite.items)
        text += (item.grammatical ? item.doubt : "*") + item.sentence +
                (item.readings ? '=' + *item.readings : "") + '|';
    for (const Diagnostic& warning : suite.warnings)
        text += '!' + std::to_string(warning.location.line) + '|';
    text.pop_back();
    return text;
}

void row(const std::string& text, const std::string& expected) {
    QTest::newRow(QByteArray::fromStdString(text).replace("\n", " / ").constData())
        << text << expected;
}

} // namespace

class SuiteReaderTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void readsALinguistsList_data() {
        QTest::addColumn<std::string>("text");
        QTest::addColumn<std::string>("expected");
        for (const char* line : {"*The fox sleep. % agreement",
                                 "*The fox sleep. # the fox",
                                 "* The fox sleep. // x",
                                 "*The fox sleep. (Smith 1999: 4)",
                                 "*The fox sleep. [Smith 1999]",
                                 "*The fox sleep. Smith (1999)",
                                 "*The fox sleep. (agreement)",
                                 "*The fox sleep. -- agreement",
                                 "*The fox sleep.\tagreement",
                                 "\"*The fox sleep.\"",
                                 "*“The fox sleep.”",
                                 "The fox sleep. *",
                                 "The fox sleep.*",
                                 "The fox sleep. (*)",
                                 "The fox sleep. * % bad",
                                 "The fox sleep.\t*",
                                 "The fox sleep.,*",
                                 "(12) b. *The fox sleep.",
                                 "(3a)*The fox sleep.",
                                 "1. ?*The fox sleep.",
                                 "b)\t*?The fox sleep.",
                                 "7 * The fox sleep.",
                                 "- *The fox sleep.",
                                 "The fox sleep. (Smith 1999) *",
                                 "*The fox sleep. 'Der Fuchs schlafen.'"})
            row(line, "*The fox sleep.");
        row("the fox sleeps (2) % two", "the fox sleeps=2");
        row("The fox sleeps. (Smith 1999) (2)", "The fox sleeps.=2");
        row("*the fox sleep (Smith 1999)", "*the fox sleep");
        row("Who sleep?*\nWho sleeps?\nwho sleeps ?", "*Who sleep?|Who sleeps?|who sleeps ?");
        row("?The fox sleeps.\n?? a fox (1)\n(4) # a fox", "?The fox sleeps.|??a fox=1|#a fox");
        row("#The fox sleeps.\n# Agreement\n#####\n% The fox sleeps.", "#The fox sleeps.");
        row("(1)\n a. a fox\n b. *a foxes", "a fox|*a foxes");
        row("(1) The foxes sleep.\n    DEF fox-PL sleep.3PL\n    'Die Füchse schlafen.'\na fox",
            "The foxes sleep.|a fox");
        row("the fox sleeps\nder Fuchs schläft\n‘Der Fuchs schläft.’", "the fox sleeps");
        row("\"a fox\"\n\"ein Fuchs\"", "a fox|ein Fuchs");

        // Words stay words.
        row("The fox, the foxes and a fox sleep.", "The fox, the foxes and a fox sleep.");
        row("The fox sleeps. The foxes snroe.", "The fox sleeps. The foxes snroe.");
        row("the fox (and the foxes) sleep", "the fox (and the foxes) sleep");
        row("[the,fox,'% a']\n[a]", "[the,fox,'% a']|[a]");
        row("the\tfox\nthe\tfoxes", "the fox|the foxes");
        row("# number, sentence\n(1) a fox", "a fox");
        row("Well, the fox sleeps", "Well, the fox sleeps");
        row("a fox\nan owl hoots", "a fox|an owl hoots");

        // What can be read in two ways gets a warning.
        row("# The fox sleeps.", "#The fox sleeps.|!1");
        row("gramwright-suite 1\n#The fox sleeps. (2)\n#The foxes sleep.",
            "#The foxes sleep.|!2|!3");
        row("a fox\nMary eats cake.\n\"Owls dig holes.\"", "a fox|Mary eats cake.|!3");
        row("gramwright-suite 1\na fox\n\"Owls dig holes.\"", "a fox|Owls dig holes.");
        row("gramwright-suite 1\n# The fox sleeps.\na fox", "a fox|!2");
        row("*the fox sleep (agreement)", "*the fox sleep|!1");
        row("*The fox sleep.,agreement", "*The fox sleep.|!1");
        row("the fox sleep\tno", "*the fox sleep|!1");
        row("the (*a) fox", "the (*a) fox|!1");
        row("3 Foxes sleep", "Foxes sleep|!1");
        row("a fox\nthe fox sleep-3SG", "a fox|!2");
        row("a fox\n  ein Fuchs", "a fox|!2");

        // Spreadsheets.
        row("id,Sentence,Judgment,note\n1,\"The fox, a fox\",,\"a,\nb\"\n,,,\n2,a foxes,*,x",
            "The fox, a fox|*a foxes");
        row("sep=;\nsentence;grammatical;readings\na fox;yes;2\na foxes;FALSE;",
            "a fox=2|*a foxes");
        row("mark\tsentence\n\ta fox\n*\ta foxes\n#\tno fox", "a fox|*a foxes|#no fox");
        row("#,sentence,ungrammatical\n1,a fox,0\n2,a foxes,1", "a fox|*a foxes");
        row("example,text\n1,\"the \"\"fox\"\" sleeps\"\n2,*a foxes",
            "the \"fox\" sleeps|*a foxes");
        row("Sentence\na fox", "a fox");
        row("Our tests,\nsentence,right?\na fox,y\na foxes,n", "a fox|*a foxes|!2|!2");
        row("x1\t1\t\ta fox\nx2\t0\t*\ta foxes", "a fox|*a foxes|!1");
    }

    static void readsALinguistsList() {
        QFETCH(std::string, text);
        QFETCH(std::string, expected);
        COMPARE_TEXT(summaryOf(suiteOf(text)), expected);
    }

    static void aSignThatTheGrammarHasIsAWord() {
        const Words words{"1", "2", "%", "*", "(", ")", "?", "#"};
        COMPARE_TEXT(summaryOf(suiteOf("1 % 2\n( 1 * 2 ) (1)\n? 1 # 2\n* * 1\n1 2 *", words)),
                     "1 % 2|( 1 * 2 )=1|? 1 # 2|** 1|1 2 *|!5");
    }

    static void refusesATableThatContradictsItself() {
        const auto fault = [](const std::string& rows) {
            return messageThrownBy<MalformedFile>([&] { suiteOf("sentence,judgement\n" + rows); });
        };
        VERIFY_CONTAINS(fault("a fox,5"), "s.txt:2:7: '5' is no judgement");
        VERIFY_CONTAINS(fault("*a fox,yes"), "s.txt:2:8: the sentence has a star");
        VERIFY_CONTAINS(fault("a fox, a fox,yes"), "s.txt:2:14: this row has more cells");
    }

    static void anyMixOfSignsIsReadOrRefusedAtAPlace() {
        const std::vector<std::string> parts{"fox", "Owl", " ",  " ",    "\n",       "\t", ",",
                                             ";",   "\"",  "'",  "“",    "”",        "*",  "∗",
                                             "?",   "#",   "%",  "(",    ")",        "[",  "]",
                                             ".",   "1",   "a.", "1999", "sentence", "no", "-PL"};
        std::mt19937 random(1);
        for (int round = 0; round < 20'000; ++round) {
            std::string text;
            for (auto length = random() % 14; length > 0; --length)
                text += parts[random() % parts.size()];
            try {
                for (const SuiteItem& item : suiteOf(text).items)
                    QVERIFY2(!item.sentence.empty() && item.location.line > 0, text.c_str());
            } catch (const MalformedFile& error) {
                QVERIFY2(error.diagnostic().location.line <= 14, text.c_str());
            }
        }
    }
};

QTEST_APPLESS_MAIN(SuiteReaderTest)
#include "suite_reader_test.moc"
