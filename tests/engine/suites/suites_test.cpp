#include "engine/suites/baseline.h"
#include "engine/suites/changes.h"
#include "engine/suites/suite.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/text_checks.h"

#include <QTest>

using namespace gramwright;
using namespace std::string_literals;

namespace {

StoredParse parseOf(std::vector<StoredReading> readings) {
    return {std::to_string(readings.size()), std::move(readings)};
}

std::string changesText(const StoredParse& before, const StoredParse& after) {
    std::string text;
    for (const ReadingChange& change : changesBetween(before, after))
        text += describe(change) + '\n';
    return text;
}

void addTextRow(const char* name, const std::string& text, const std::string& message) {
    QTest::newRow(name) << text << message;
}

} // namespace

class SuitesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void readsStarsCountsAndComments() {
        const auto items = readSuite("gramwright-suite 1\n"
                                     "% a comment\n"
                                     "birds   sing\n"
                                     "\n"
                                     "  * birds sings\n"
                                     "old men and women ( 02 )\n"
                                     "sing birds (0)\n"
                                     "birds (mostly)\n",
                                     "s.suite");
        QCOMPARE(items.size(), 5U);
        COMPARE_TEXT(items[0].sentence, "birds sing");
        QVERIFY(items[0].accepts("7") && !items[0].accepts("0"));
        QVERIFY(items[1].accepts("0") && !items[1].accepts("1"));
        QCOMPARE(items[1].location.line, 5);
        QCOMPARE(items[1].location.column, 5);
        COMPARE_TEXT(items[2].sentence, "old men and women");
        QVERIFY(items[2].accepts("2") && !items[2].accepts("3"));
        QVERIFY(!items[3].grammatical);
        COMPARE_TEXT(items[4].sentence, "birds (mostly)");
    }

    void readsABareListAsPeopleSaveIt() {
        const ScratchFolder folder;
        const TextFormat notepad{Encoding::Utf16LittleEndian, LineEnding::CrLf, true};
        const auto items =
            loadSuite(folder.write("s.txt", encode("tu\u0301\u00A0cantas\n∗tú canto", notepad)));
        QCOMPARE(items.size(), 2U);
        COMPARE_TEXT(items[0].sentence, "tú cantas");
        QVERIFY(!items[1].grammatical);
    }

    void refusesAMalformedSuite_data() {
        QTest::addColumn<std::string>("text");
        QTest::addColumn<std::string>("message");
        addTextRow("empty", "% nothing\n", "s.suite: the suite has no sentences");
        addTextRow("a lone star", "a\n*\n", "s.suite:2:1: this line has no sentence");
        addTextRow("a star and a count", "* a (2)", "s.suite:1:6: a starred sentence has no");
        addTextRow("newer", "gramwright-suite 2\na", "s.suite:1:18: this file is in version 2");
        addTextRow("binary", "PK\3\4\0"s, "s.suite: this is not a text file");
    }

    void refusesAMalformedSuite() {
        QFETCH(std::string, text);
        QFETCH(std::string, message);
        VERIFY_CONTAINS(messageThrownBy<MalformedFile>([&] { readSuite(text, "s.suite"); }),
                        message);
    }

    void storesABaselineALineAtATime() {
        const ScratchFolder folder;
        const Baseline baseline{{"b", parseOf({{"(r b)", "s{f:x}", {"<f> =\\= y"}}})},
                                {"a", parseOf({})},
                                {"# c", {.count = "36893488147419103232"}}};
        saveBaseline(baseline, folder.path("s.baseline"));
        COMPARE_TEXT(folder.read("s.baseline"), "gramwright-baseline 1\n"
                                                "\nsentence # c\nreadings 36893488147419103232\n"
                                                "\nsentence a\nreadings 0\n"
                                                "\nsentence b\nreadings 1\n"
                                                "  tree (r b)\n"
                                                "    structure s{f:x}\n"
                                                "    residue <f> =\\= y\n");
        QCOMPARE(loadBaseline(folder.path("s.baseline")), baseline);
    }

    void refusesADamagedBaseline_data() {
        QTest::addColumn<std::string>("text");
        QTest::addColumn<std::string>("message");
        addTextRow("cut short", "readings 1\ntree a", ":4:1: expected a 'structure' line after");
        addTextRow("a merge conflict", "<<<<<<< HEAD", ":3:1: expected a 'readings' line");
        addTextRow("no number", "readings two", ":3:10: expected a number");
        addTextRow("too few", "readings 2\ntree a\nstructure s", "the readings below number 1");
        addTextRow("repeated", "readings 0\nsentence a\nreadings 0", ":4:10: this sentence is");
    }

    void refusesADamagedBaseline() {
        QFETCH(std::string, text);
        QFETCH(std::string, message);
        const ScratchFolder folder;
        const std::string file = folder.write("b", "gramwright-baseline 1\nsentence a\n" + text);
        VERIFY_CONTAINS(messageThrownBy<MalformedFile>([&] { loadBaseline(file); }), message);
    }

    void aBaselineReplacesOnlyABaselineThatItCouldRead() {
        const ScratchFolder folder;
        for (const std::string text : {"bot sub [].\n", "gramwright-baseline 2\n"}) {
            const std::string file = folder.write("precious", text);
            QVERIFY(!messageThrownBy<FileError>([&] { saveBaseline({}, file); }).empty());
            COMPARE_TEXT(folder.read("precious"), text);
        }
    }

    void findsThePathWhereStructuresDiffer_data() {
        QTest::addColumn<std::string>("before");
        QTest::addColumn<std::string>("after");
        QTest::addColumn<std::string>("expected");
        const auto row = [](const char* name, const std::string& before, const std::string& after,
                            const std::string& expected) {
            QTest::newRow(name) << before << after << expected;
        };
        row("the root", "s", "t", "<> s, t");
        row("after a closed node", "s{a:t{x:u} b:t{y:sg}}", "s{a:t{x:u} b:t{y:pl}}",
            "<b y> sg, pl");
        row("a new feature", "s{b:u}", "s{a:t b:u}", "<a> absent, t");
        row("a last feature lost", "s{a:t{x:u y:v} b:w}", "s{a:t{x:u} b:w}", "<a y> v, absent");
        row("sharing lost", "s{a:#1=t b:#1}", "s{a:t b:t}", "<b> shared with <a>, not shared");
        row("tags renumbered", "s{a:t b:#1=t c:#1 d:t}", "s{a:#1=t b:#2=t c:#2 d:#1}",
            "<d> not shared, shared with <a>");
        row("a cycle", "#1=s{a:#1}", "s{a:#1=s{a:#1}}", "<a> shared with <>, not shared");
        row("braces in quotes", "s{a:a_('} {') b:x}", "s{a:a_('} {') b:y}", "<b> x, y");
    }

    void findsThePathWhereStructuresDiffer() {
        QFETCH(std::string, before);
        QFETCH(std::string, after);
        QFETCH(std::string, expected);
        QVERIFY(!firstDifference(before, before));
        const PathDifference found = firstDifference(before, after).value();
        COMPARE_TEXT(pathText(found.path) + ' ' + found.before + ", " + found.after, expected);
    }

    void anyCutOfALineFormDiffersFromTheWhole() {
        const std::string whole = "#1=s{a:#2=t{x:a_('q\\' }')} b:#2 c:#1}";
        for (std::size_t length = 0; length < whole.size(); ++length) {
            const PathDifference found = firstDifference(whole.substr(0, length), whole).value();
            QVERIFY(found.before != found.after);
        }
    }

    void pairsReadingsBeforeCallingThemGainedOrLost() {
        const StoredParse before = parseOf(
            {{"(a)", "s{f:x}"}, {"(a)", "same"}, {"(b)", "t"}, {"(c)", "u"}, {"(d)", "v", {"g"}}});
        const StoredParse after =
            parseOf({{"(a)", "same"}, {"(a)", "s{f:y}"}, {"(d)", "v"}, {"(e)", "t"}, {"(f)", "w"}});
        COMPARE_TEXT(changesText(before, before), "");
        COMPARE_TEXT(changesText(before, after), "changed at <f>: was x, now y, in (a)\n"
                                                 "changed residue: was g, now none, in (d)\n"
                                                 "changed tree: was (b), now (e)\n"
                                                 "lost (c)\n"
                                                 "gained (f)\n");
    }

    void comparesOnlyCountsWhereReadingsWereTooManyToStore() {
        COMPARE_TEXT(changesText({.count = "429"}, {.count = "429"}), "");
        COMPARE_TEXT(changesText({.count = "429"}, parseOf({{"(a)", "s"}})),
                     "changed number of readings: was 429, now 1\n");
    }
};

QTEST_APPLESS_MAIN(SuitesTest)
#include "suites_test.moc"
