#include "tests/app/cli/cli_run.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/text_checks.h"

#include <QRegularExpression>
#include <QTest>
#include <QXmlStreamReader>

using namespace gramwright;

namespace {

/// The tiny grammar and a suite for it, in a folder of their own.
class SuiteProject {
public:
    explicit SuiteProject(std::string_view suite) {
        folder.write("tiny.pl", tinyGrammar);
        folder.write("tiny.suite", suite);
        folder.write("tiny.gramwright", "gramwright-project 1\nfile = tiny.pl\nsuite = tiny.suite");
    }

    void editGrammar(std::string_view from, std::string_view to) const {
        std::string text = folder.read("tiny.pl");
        folder.write("tiny.pl", text.replace(text.find(from), from.size(), to));
    }

    CliRun test(std::vector<std::string> options = {}, const CliRun::Setting& setting = {}) const {
        options.insert(options.begin(), {"test", folder.path("tiny.gramwright")});
        return {options, setting};
    }

    bool has(std::string_view file) const { return std::filesystem::exists(folder.path(file)); }

    ScratchFolder folder;
};

constexpr std::string_view goodSuite = "bird sings (1)\n"
                                       "birds birds birds sing (2)\n"
                                       "* bird sing\n";

constexpr std::string_view mixedSuite = "bird sings\n"
                                        "bird sing\n"
                                        "* birds sing\n"
                                        "birds birds birds (3)\n"
                                        "<owls> & \"larks\"\n";

} // namespace

class TestCommandTest : public QObject {
    Q_OBJECT

private slots:
    void aSuiteThatHoldsPasses() {
        const CliRun run = SuiteProject(goodSuite).test();
        COMPARE_TEXT(run.out, "pass  bird sings\n"
                              "pass  birds birds birds sing\n"
                              "pass  * bird sing\n"
                              "Coverage:       2 of 2 grammatical sentences (100%)\n"
                              "Overgeneration: 0 of 1 starred sentence (0%)\n"
                              "3 passed, 0 failed\n");
        COMPARE_TEXT(run.err, "");
        QCOMPARE(run.status, 0);
    }

    void eachFailureHasItsVerdictPlaceAndReason() {
        const SuiteProject project(mixedSuite);
        COMPARE_TEXT(project.test({"--json", "--jobs", "3"}).each("verdict"),
                     "pass rejected overgenerated wrong_count rejected ");
        const CliRun run = project.test({"--quiet"});
        QVERIFY(run.out.starts_with("FAIL  bird sing\n"));
        VERIFY_CONTAINS(run.out, "tiny.suite:2:1: no reading\n");
        VERIFY_CONTAINS(run.out, "tiny.suite:3:3: 1 reading, but it is marked as ungrammatical\n");
        VERIFY_CONTAINS(run.out, "tiny.suite:4:1: 2 readings, but it should have 3\n");
        VERIFY_CONTAINS(run.out, "1 passed, 4 failed\n");
        QCOMPARE(run.status, 1);
    }

    void aStarredSentenceShowsThatItHasAnUnknownWord() {
        const CliRun run = SuiteProject("* brid sing").test();
        VERIFY_CONTAINS(run.out, "tiny.suite:1:3: ");
        QCOMPARE(run.status, 0);
    }

    void aBareGrammarTakesItsSuiteAsAnOption() {
        const SuiteProject project(goodSuite);
        const std::string grammar = project.folder.path("tiny.pl");
        QCOMPARE(CliRun({"test", grammar, "--suite", project.folder.path("tiny.suite")}).status, 0);
        const CliRun without({"test", grammar});
        VERIFY_CONTAINS(without.err, "'test' needs a suite");
        QCOMPARE(without.status, 2);
    }

    void aBaselineIsTheSameHoweverItWasRun() {
        const SuiteProject project(goodSuite);
        QCOMPARE(project.test({"--record"}).status, 0);
        const std::string first = project.folder.read("tiny.baseline");
        VERIFY_CONTAINS(first, "  tree (clause bird sings)\n    structure s{number:one}\n");
        project.folder.write("tiny.suite", "* bird sing\nbirds birds birds sing\nbird sings");
        QCOMPARE(project.test({"--record", "--plain", "--jobs", "2"}).status, 0);
        COMPARE_TEXT(project.folder.read("tiny.baseline"), first);
        VERIFY_CONTAINS(project.test().out, "0 readings gained, 0 lost, 0 changed");
    }

    void aLaterRunNamesThePathThatChanged() {
        const SuiteProject project("bird sings");
        project.test({"--record"});
        project.editGrammar("(s, number:N)", "s");
        const CliRun run = project.test();
        VERIFY_CONTAINS(run.out,
                        "changed at <number>: was one, now number, in (clause bird sings)");
        QCOMPARE(run.status, 1);
        VERIFY_CONTAINS(project.test({"--json"}).out,
                        R"("path": ["number"], "before": "one", "after": "number")");
        QCOMPARE(project.test({"--no-baseline"}).status, 0);
    }

    void aLaterRunListsWhatWasGainedAndLost() {
        const SuiteProject project("bird sings\n* birds sings\n");
        project.test({"--record"});
        project.editGrammar("sings ---> (v, number:one)", "sings ---> (v, number:many)");
        project.folder.write("tiny.suite", "bird sings\n* birds sings\nbirds sing\n");
        const CliRun run = project.test();
        VERIFY_CONTAINS(run.out, "lost (clause bird sings)\n");
        VERIFY_CONTAINS(run.out, "gained (clause birds sings)\n");
        VERIFY_CONTAINS(run.out, "1 reading gained, 1 lost, 0 changed; 1 sentence not recorded");
    }

    void onlyTheCountOfManyReadingsIsStored() {
        const SuiteProject project("birds birds birds birds birds birds birds");
        project.test({"--record"});
        QVERIFY(project.folder.read("tiny.baseline").ends_with("\nreadings 132\n"));
        QCOMPARE(project.test().status, 0);
    }

    void anUnfinishedRunRecordsNothing() {
        const SuiteProject project(goodSuite);
        const CliRun limited = project.test({"--record", "--max-edges", "4"});
        VERIFY_CONTAINS(limited.err, "nothing was recorded, because 1 sentence could not be run");
        QCOMPARE(limited.status, 3);
        QCOMPARE(project.test({"--record"}, {.isInterrupted = true}).status, 130);
        QVERIFY(!project.has("tiny.baseline"));
    }

    void aBaselineThatIsNamedMustExist() {
        const SuiteProject project(goodSuite);
        const CliRun run = project.test({"--baseline", project.folder.path("old.baseline")});
        VERIFY_CONTAINS(run.err, "old.baseline': there is no such file");
        QCOMPARE(run.status, 2);
    }

    void outputNeverReplacesAnInput() {
        const SuiteProject project(goodSuite);
        const std::string grammar = project.folder.path("tiny.pl");
        QCOMPARE(project.test({"--record", "--baseline", grammar}).status, 2);
        QCOMPARE(project.test({"--junit", grammar}).status, 2);
        COMPARE_TEXT(project.folder.read("tiny.pl"), tinyGrammar);
    }

    void aReportReplacesOnlyAReport() {
        const SuiteProject project(goodSuite);
        const ScratchFolder& folder = project.folder;
        project.editGrammar("other(", ":- ['inner.xml'].\nother(");
        folder.write("inner.xml", "owl ---> n.\n");
        folder.write("signature", "type_hierarchy\nbot\n.\n");
        folder.write("other.txt", "bird sings\n");
        std::filesystem::create_symlink("other.txt", folder.path("soft.xml"));
        std::filesystem::create_hard_link(folder.path("other.txt"), folder.path("hard.xml"));
        for (const char* name :
             {"inner.xml", "signature", "other.txt", "soft.xml", "hard.xml", "tiny.baseline"}) {
            const std::string before = folder.read(name);
            const CliRun run = project.test({"--record", "--junit", folder.path(name)});
            VERIFY_CONTAINS(run.err, "will not overwrite");
            QCOMPARE(run.status, 2);
            COMPARE_TEXT(folder.read(name), before);
        }
        for (int time = 0; time < 2; ++time)
            QCOMPARE(project.test({"--junit", folder.path("report")}).status, 0);
    }

    void eachSuiteHasABaselineOfItsOwn() {
        const SuiteProject project(goodSuite);
        const ScratchFolder& folder = project.folder;
        project.test({"--record"});
        const std::string first = folder.read("tiny.baseline");
        const std::string other = folder.write("tiny.txt", "bird sings\nbirds sing\n");
        VERIFY_CONTAINS(project.test({"--suite", other, "--record"}).err, "tiny.txt.baseline");
        VERIFY_CONTAINS(project.test({"--suite", other}).out, "0 sentences not recorded");
        const CliRun named = project.test(
            {"--suite", other, "--record", "--baseline", folder.path("tiny.baseline")});
        VERIFY_CONTAINS(named.err, "it is the baseline of 'tiny.suite'");
        COMPARE_TEXT(folder.read("tiny.baseline"), first);

        VERIFY_CONTAINS(project.test({"--suite", folder.write("b.txt", "bird"), "--record"}).err,
                        "b.baseline");
        VERIFY_CONTAINS(project.test({"--suite", folder.write("b.suite", "bird"), "--record"}).err,
                        "b.suite.baseline");
    }

    void aBaselineOfTheFirstReleaseIsFoundAndCompared() {
        const SuiteProject project(goodSuite);
        const std::string list = project.folder.write("tiny.list", "\"birds sing\"\n");
        project.folder.write("tiny.baseline", "gramwright-baseline 1\n\nsentence \"birds sing\"\n"
                                              "readings 1\n  tree (clause birds sing)\n"
                                              "    structure s{number:one}\n");
        COMPARE_TEXT(project.test({"--suite", list, "--json"}).each("verdict"), "changed ");
        VERIFY_CONTAINS(project.test({"--record"}).err, "tiny.suite.baseline");
    }

    void aBaselineSurvivesOtherSpacesAndAccents() {
        const SuiteProject project("águila sings");
        project.editGrammar("bird --->", "águila --->");
        project.test({"--record"});
        const QString stored = QString::fromStdString(project.folder.read("tiny.baseline"));
        project.folder.write(
            "tiny.baseline",
            stored.normalized(QString::NormalizationForm_D).replace(" ", "\u00A0").toStdString());
        VERIFY_CONTAINS(project.test().out, "0 lost, 0 changed; 0 sentences not recorded");
    }

    void totalsCountDoubtsAndUnknownWordsApart() {
        const CliRun run =
            SuiteProject("* brid sing\n* bird sings % wrongly\n?bird sing\n# bird sings\n").test();
        VERIFY_CONTAINS(run.out,
                        "Overgeneration: 1 of 1 starred sentence (100%)\n"
                        "Not tested:     1 starred sentence that passed only by an unknown word\n"
                        "Marked ? or #:  1 of 2 sentences (50%) with a reading\n"
                        "3 passed, 1 failed\n");
        VERIFY_CONTAINS(run.err, "tiny.suite:4:1: warning: this is read as a sentence");

        const ScratchFolder folder;
        const CliRun topDown({"test", folder.write("g.glp", "s --> [a]."), "--json", "--suite",
                              folder.write("s", "* b\n* a a")});
        COMPARE_TEXT(topDown.each("unknown_word"), "true  ");
    }

    void junitCasesHaveNamesOfTheirOwnAndThreeDecimals() {
        const SuiteProject project("bird sings\nbird sings\n");
        project.test({"--junit", project.folder.path("r.xml")});
        const QString report = QString::fromStdString(project.folder.read("r.xml"));
        QCOMPARE(report.count(R"(name="bird sings")"), 1);
        QCOMPARE(report.count(QRegularExpression(R"(time="\d+\.\d{3}")")), 3);
    }

    void junitReportsWhatKeptTheSuiteFromRunning() {
        const SuiteProject project(goodSuite);
        const std::string report = project.folder.path("r.xml");
        QCOMPARE(project.test({"--junit", report, "--suite", report + ".absent"}).status, 2);
        VERIFY_CONTAINS(project.folder.read("r.xml"), "there is no such file");
        project.editGrammar("(n, number:one)", "nuon");
        QCOMPARE(project.test({"--junit", report}).status, 2);
        VERIFY_CONTAINS(project.folder.read("r.xml"), R"(tests="1" failures="0" errors="1")");
        VERIFY_CONTAINS(project.folder.read("r.xml"), "nuon");
    }

    void checkReportsAFaultyRootAtItsLine_data() {
        QTest::addColumn<std::string>("name");
        QTest::addColumn<std::string>("grammar");
        QTest::addColumn<std::string>("good");
        QTest::addColumn<std::string>("faulty");
        const auto row = [](const std::string& name, std::string_view grammar,
                            const std::string& good, const std::string& faulty) {
            QTest::newRow((name + ' ' + faulty).c_str())
                << name << std::string(grammar) << good << faulty;
        };
        row("g.pl", tinyGrammar, "s", "@sentense");
        row("g.pl", tinyGrammar, "s", "s, n");
        row("g.glp", "s(x) --> [a].", "s(Meaning)", "sentense(Meaning)");
        row("g.glp", "s(x) --> [a].", "s(x)", "s");
        row("g.cup", "s([a], x).", "s(Words, Meaning)", "s(Words)");
        row("g.patr", "Word a: <cat> = sentence.", "cat:sentence", "cat:sentense");
    }

    void checkReportsAFaultyRootAtItsLine() {
        QFETCH(std::string, name);
        QFETCH(std::string, grammar);
        QFETCH(std::string, good);
        QFETCH(std::string, faulty);
        const ScratchFolder folder;
        folder.write(name, grammar);
        const auto check = [&](const std::string& root) {
            const std::string text = "gramwright-project 1\nfile = " + name + "\nroot = " + root;
            return CliRun({"check", "--strict", folder.write("p.gramwright", text)});
        };
        COMPARE_TEXT(check(good).err, "");
        VERIFY_CONTAINS(check(faulty).err, "p.gramwright:3:8: warning: ");
        QCOMPARE(check(faulty).status, 2);
    }

    void writesJunitXml() {
        const SuiteProject project(mixedSuite);
        QCOMPARE(project.test({"--junit", project.folder.path("report.xml")}).status, 1);
        const std::string report = project.folder.read("report.xml");
        VERIFY_CONTAINS(report, R"(name="tiny" tests="5" failures="4" errors="0")");

        QXmlStreamReader xml(QByteArray::fromStdString(report));
        QStringList names;
        QStringList failures;
        while (!xml.atEnd()) {
            if (xml.readNext() != QXmlStreamReader::StartElement)
                continue;
            if (xml.name() == u"testcase")
                names.append(xml.attributes().value("name").toString());
            else if (xml.name() == u"failure")
                failures.append(xml.attributes().value("type").toString());
        }
        QVERIFY2(!xml.hasError(), qPrintable(xml.errorString()));
        QCOMPARE(names.value(4), "<owls> & \"larks\"");
        QCOMPARE(failures.join(' '), "rejected overgenerated wrong_count rejected");
    }

    void aTerminalGetsAProgressBarThatIsErased() {
        const SuiteProject project(goodSuite);
        const CliRun run = project.test({}, {.isTerminal = true});
        VERIFY_CONTAINS(run.err, "\r[########................] 1/3, 0 failed");
        QVERIFY(run.err.ends_with("     \r"));
        COMPARE_TEXT(run.out, project.test().out);
    }
};

QTEST_APPLESS_MAIN(TestCommandTest)
#include "test_command_test.moc"
