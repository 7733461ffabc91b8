#include "tests/app/cli/cli_run.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/text_checks.h"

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
