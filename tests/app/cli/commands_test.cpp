#include "app/cli/diagnostic_report.h"
#include "engine/text/encoding.h"
#include "tests/app/cli/cli_run.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/text_checks.h"

#include <QTest>

#include <algorithm>

using namespace gramwright;

namespace {

std::string repeated(std::string_view text, int times) {
    std::string whole;
    for (int i = 0; i < times; ++i)
        whole += text;
    return whole;
}

} // namespace

class CommandsTest : public QObject {
    Q_OBJECT

private slots:
    void helpListsCommandsAndOptions() {
        const CliRun overview({"--help"});
        QCOMPARE(overview.status, 0);
        for (const std::string command :
             {"check", "parse", "generate", "query", "mgsat", "lex", "test"}) {
            VERIFY_CONTAINS(overview.out, "\n  " + command + ' ');
            VERIFY_CONTAINS(CliRun({command, "--help"}).out, "--max-seconds");
        }
        const CliRun bare({});
        QCOMPARE(bare.status, 2);
        COMPARE_TEXT(bare.err, overview.out);
    }

    void aFaultyCommandLineGetsOneMessage_data() {
        QTest::addColumn<std::vector<std::string>>("arguments");
        QTest::addColumn<std::string>("message");
        const auto row = [](const std::vector<std::string>& arguments, const std::string& message) {
            QTest::newRow(message.c_str()) << arguments << message;
        };
        row({"prase", m_grammar}, "unknown command 'prase'; did you mean 'parse'?");
        row({m_grammar}, "is not a command");
        row({"parse"}, "'parse' needs a grammar file");
        row({"parse", m_grammar, "--cuont"}, "unknown option '--cuont'; did you mean '--count'?");
        row({"parse", m_grammar, "--max", "0"}, "--max takes a whole number");
        row({"parse", m_grammar, "--jobs", "two"}, "--jobs takes a whole number");
        row({"parse", m_grammar, "--max-edges", "1e6"}, "--max-edges takes a whole number");
        row({"parse", m_grammar, "-i"}, "--input");
        row({"parse", m_grammar, "--root", "s,(", "-i", "bird", "-i", "birds"}, "in the root");
        row({"check", m_grammar, "--dialect", "lkb"}, "unknown dialect 'lkb'");
        row({"check", "a.gramwright", "b.gramwright"}, "only one .gramwright project");
        row({"check", m_folder.path("absent.pl")}, "absent.pl': there is no such file");
        row({"check", m_folder.path("absent.gramwright")}, "gramwright': there is no such file");
        row({"mgsat", m_grammar, "-i", "number:sevral"}, "sevral");
        row({"mgsat", m_grammar, "-i", "number:("}, "error: ");
    }

    void aFaultyCommandLineGetsOneMessage() {
        QFETCH(std::vector<std::string>, arguments);
        QFETCH(std::string, message);
        const CliRun run(arguments);
        VERIFY_CONTAINS(run.err, message);
        QCOMPARE(std::ranges::count(run.err, '\n'), 1);
        QCOMPARE(run.status, 2);
    }

    void checkGivesTheGrammarsSize() {
        const CliRun text({"check", m_grammar});
        VERIFY_CONTAINS(text.out, "2 rules, 4 lexical entries");
        VERIFY_CONTAINS(text.out, "0 errors, 0 warnings");
        QCOMPARE(text.status, 0);
        const CliRun json({"check", m_grammar, "--json"});
        COMPARE_TEXT(json.each("rules") + json.each("lexical_entries"), "2 4 ");
        VERIFY_CONTAINS(json.out, R"("diagnostics": [])");
    }

    void anErrorInTheGrammarHasItsPlaceAndLine() {
        const std::string more = m_folder.write("more.pl", "% More\nowl ---> (n, numbr:one).\n");
        const CliRun text({"parse", m_grammar, more, "-i", "bird"});
        VERIFY_CONTAINS(text.err, more + ":2:14: error: ");
        VERIFY_CONTAINS(text.err, "    2 | owl ---> (n, numbr:one).\n      |              ^~~~~");
        COMPARE_TEXT(text.out, "");
        QCOMPARE(text.status, 2);

        const CliRun json({"parse", m_grammar, more, "--json"}, {.in = "bird\nbirds\n"});
        QCOMPARE(json.objects().size(), 1);
        const QJsonObject error = json.objects()[0]["diagnostics"].toArray().at(0).toObject();
        QCOMPARE(error["severity"], "error");
        QCOMPARE(error["file"], more.c_str());
        QCOMPARE(error["line"], 2);
        QCOMPARE(error["column"], 14);
        QCOMPARE(json.status, 2);
    }

    void aWarningFailsOnlyAStrictCheck() {
        const std::string more = m_folder.write("warned.pl", ":- no_such_directive.\n");
        QCOMPARE(CliRun({"check", m_grammar, more}).status, 0);
        QCOMPARE(CliRun({"check", m_grammar, more, "--strict"}).status, 2);
        const CliRun counts({"check", m_grammar, more, "--count"});
        VERIFY_CONTAINS(counts.out, "0 errors, 1 warning");
        COMPARE_TEXT(counts.err, "");
        const CliRun run({"parse", m_grammar, more, "-i", "bird"});
        VERIFY_CONTAINS(run.err, "the grammar has 1 warning");
        QCOMPARE(run.status, 0);
    }

    void theUnderlineAllowsForWideCharactersAndLongLines() {
        const Location wide{"g.pl", 7, 4, 7, 6, "猫\t=犬x."};
        COMPARE_TEXT(diagnosticText({Severity::Warning, wide, "why", {{{"h.pl"}, "see"}}}),
                     "g.pl:7:4: warning: why\n"
                     "    7 | 猫 =犬x.\n"
                     "      |     ^~~\n"
                     "h.pl: note: see\n");
        const Location far{"g.pl", 1, 501, 1, 502, repeated("a", 500) + "X" + repeated("b", 500)};
        VERIFY_CONTAINS(diagnosticText({Severity::Error, far, "why"}),
                        "| ..." + repeated("a", 60) + "X" + repeated("b", 99) + "...\n      | " +
                            repeated(" ", 63) + "^\n");
    }

    void eachCommandAnswersInJson_data() {
        QTest::addColumn<std::string>("input");
        QTest::addColumn<std::string>("results");
        const auto row = [](const char* command, const std::string& input,
                            const std::string& results) {
            QTest::newRow(command) << input << results;
        };
        row("parse", "Birds sing.",
            R"json([{"text":"s{number:many}","tree":"(clause birds sing)"}])json");
        row("query", "other(X, Y)", R"([{"text":"X=one Y=many"},{"text":"X=many Y=one"}])");
        row("mgsat", "number:one", R"([{"text":"sign{number:one}"}])");
        row("lex", "sings", R"([{"text":"v{number:one}"}])");
    }

    void eachCommandAnswersInJson() {
        QFETCH(std::string, input);
        QFETCH(std::string, results);
        const CliRun run({QTest::currentDataTag(), m_grammar, "--json", "-i", input});
        QCOMPARE(run.objects().size(), 1);
        const QJsonObject answer = run.objects().front();
        QCOMPARE(answer["input"], input.c_str());
        COMPARE_TEXT(jsonText(answer["results"]), results);
        QCOMPARE(answer["count"].toInt(), answer["results"].toArray().size());
        QVERIFY(answer["seconds"].isDouble() && answer["edges"].isDouble());
        QCOMPARE(run.status, 0);
    }

    void generateGivesWords() {
        const std::vector<std::string> arguments{
            "generate", GRAMWRIGHT_SOURCE_DIR "/grammars/spanish/spanish.gramwright", "-i",
            "s, sem:(sing, actor:ana)"};
        VERIFY_CONTAINS(CliRun(arguments).out, "\nana canta\n1 string, ");
        std::vector<std::string> inJson = arguments;
        inJson.emplace_back("--json");
        VERIFY_CONTAINS(CliRun(inJson).out, R"("results": [{"text": "ana canta"}])");
    }

    void jsonHasResidueAndOutput() {
        const CliRun unequal({"query", m_grammar, "--json", "--max", "1", "-i",
                              "other(X, _), other((Y, =\\= X), _)"});
        const QJsonValue result = unequal.objects().value(0)["results"].toArray().at(0);
        QCOMPARE(result["residue"].toArray().size(), 1);
        const CliRun printing({"query", m_grammar, "--json", "-i", "prolog((write(hello), nl))"});
        COMPARE_TEXT(printing.each("output"), "hello\n ");
    }

    void textShowsATreeAndAMatrix() {
        const CliRun run({"parse", m_grammar, "-i", "bird sings"});
        QVERIFY(run.out.starts_with("> bird sings\n--- reading 1\n"));
        VERIFY_CONTAINS(run.out, "clause");
        VERIFY_CONTAINS(run.out, "\ns\nNUMBER one\n");
        VERIFY_CONTAINS(run.out, "\n1 reading, 3 edges, ");
        COMPARE_TEXT(run.err, "");
    }

    void anInputWithoutResultsGivesStatusOne() {
        const CliRun run({"parse", m_grammar, "--json"}, {.in = "bird sing\nbird sings\n"});
        COMPARE_TEXT(run.each("count") + run.each("error"), "0 1   ");
        QCOMPARE(run.status, 1);
    }

    void anUnknownWordIsAnErrorOnlyInASentence() {
        const CliRun parse({"parse", m_grammar, "-i", "brids sing"});
        VERIFY_CONTAINS(parse.err, "brids");
        QCOMPARE(std::ranges::count(parse.err, '\n'), 1);
        QCOMPARE(parse.status, 1);
        const CliRun lex({"lex", m_grammar, "--json", "-i", "brids"});
        COMPARE_TEXT(lex.each("count") + lex.each("error"), "0  ");
        QCOMPARE(lex.status, 1);
    }

    void aLimitGivesStatusThreeAndSparesTheOtherInputs() {
        const CliRun run({"parse", m_grammar, "--json", "--max-edges", "10"},
                         {.in = repeated("birds ", 12) + "\nbird sing\nbird sings\n"});
        COMPARE_TEXT(run.each("count"), "0 0 1 ");
        VERIFY_CONTAINS(run.each("error"), "limit of 10");
        QCOMPARE(run.status, 3);
    }

    void countsCanPass64Bits() {
        const CliRun run({"parse", m_grammar, "--count", "-i", repeated("birds ", 41)});
        COMPARE_TEXT(run.out, "2622127042276492108820\n");
    }

    void optionsNarrowTheReadings() {
        const auto count = [&](std::vector<std::string> arguments) {
            arguments.insert(arguments.begin(),
                             {"parse", m_grammar, "--count", "-i", repeated("birds ", 4)});
            return CliRun(arguments).out;
        };
        COMPARE_TEXT(count({}), "5\n");
        COMPARE_TEXT(count({"--plain"}), "5\n");
        COMPARE_TEXT(count({"--max", "2"}), "2\n");
        COMPARE_TEXT(count({"--subsumption"}), "1\n");
        COMPARE_TEXT(count({"--root", "number:one"}), "0\n");
    }

    void jobsKeepTheOrderOfInputs() {
        const CliRun run({"parse", m_grammar, "--count", "--jobs", "4"},
                         {.in = repeated(repeated("birds ", 10) + "\nbird\nsing bird\n", 100)});
        COMPARE_TEXT(run.out, repeated("4862\n1\n0\n", 100));
    }

    void readsInputsInAnyEncodingWithAnyLineEnds() {
        using enum Encoding;
        for (const TextFormat& format : {TextFormat{Utf8, LineEnding::CrLf, true},
                                         TextFormat{Utf16LittleEndian, LineEnding::CrLf, true},
                                         TextFormat{Windows1252, LineEnding::Cr}}) {
            const CliRun run({"lex", m_grammar, "--json"},
                             {.in = encode("bird\n\nniña\nsing", format)});
            COMPARE_TEXT(run.each("input"), "bird  niña sing ");
        }
    }

    void aProjectGivesSettingsAndOptionsOverrideThem() {
        const std::string project = m_folder.write("sub/p.gramwright", "gramwright-project 1\n"
                                                                       "file = ../tiny.pl\n"
                                                                       "root = s\n"
                                                                       "label Noun = n\n"
                                                                       "hide-feature = number\n");
        QCOMPARE(CliRun({"parse", project, "-i", "bird"}).status, 1);
        const CliRun run({"parse", project, "--root", "n", "-i", "bird"});
        VERIFY_CONTAINS(run.out, "Noun");
        QVERIFY(run.out.find("NUMBER") == std::string::npos);
        QCOMPARE(run.status, 0);
    }

    void aMalformedProjectIsADiagnostic() {
        const std::string project =
            m_folder.write("bad.gramwright", "gramwright-project 1\nfiel = tiny.pl\n");
        const CliRun run({"parse", project, "-i", "bird"});
        COMPARE_TEXT(run.err, project +
                                  ":2:1: error: unknown setting 'fiel'; did you mean 'file'?\n"
                                  "    2 | fiel = tiny.pl\n"
                                  "      | ^~~~\n");
        QCOMPARE(run.status, 2);
        VERIFY_CONTAINS(CliRun({"check", project, "--json"}).out, R"("line": 2, "column": 1)");
    }

    void traceGivesEachPortWithItsPlace() {
        const CliRun run({"trace", m_grammar, "--query", "--json", "-i", "other(many, X)"});
        QCOMPARE(run.status, 0);
        std::string ports;
        for (const auto& each : run.objects().at(0)["results"].toArray()) {
            const QJsonObject port = each.toObject();
            if (port["kind"] == "rel" && port["depth"] == 2)
                ports += QString("%1 %2; ")
                             .arg(port["port"].toString())
                             .arg(port["line"].toInt())
                             .toStdString();
        }
        COMPARE_TEXT(ports, "call 14; fail 14; call 15; exit 15; redo 15; fail 15; ");
        COMPARE_TEXT(CliRun({"trace", m_grammar, "--max", "3", "--count", "-i", "bird"}).out,
                     "3\n");
    }

    void explainNamesTheClashAndBothLines() {
        const CliRun run({"explain", m_grammar, "--json", "--root", "s", "-i", "bird sing"});
        const QJsonObject first = run.objects().at(0)["results"].toArray().at(0).toObject();
        QCOMPARE(first["kind"].toString() + ' ' + first["rule"].toString(), "clash clause");
        QCOMPARE(first["to"].toInt() - first["from"].toInt(), 2);
        COMPARE_TEXT(jsonText(first["path"]), R"(["number"])");
        QStringList sides;
        for (const auto& side : first["sides"].toArray())
            sides << QString("%1 %2")
                         .arg(side.toObject()["value"].toString())
                         .arg(side.toObject()["line"].toInt());
        sides.sort();
        QCOMPARE(sides.join(", "), "many 12, one 9");
    }

    void anInterruptEndsTheRun() {
        const CliRun run({"parse", m_grammar}, {.in = "bird\n", .isInterrupted = true});
        COMPARE_TEXT(run.out + run.err, "gramwright-cli: interrupted\n");
        QCOMPARE(run.status, 130);
    }

private:
    ScratchFolder m_folder;
    std::string m_grammar = m_folder.write("tiny.pl", tinyGrammar);
};

QTEST_APPLESS_MAIN(CommandsTest)
#include "commands_test.moc"
