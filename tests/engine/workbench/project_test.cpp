#include "engine/workbench/project.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/text_checks.h"

#include <QTest>

using namespace gramwright;
namespace fs = std::filesystem;

class ProjectTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void readsEverySetting() {
        const Project project = readProject("# Ours\n"
                                            "gramwright-project 1\n"
                                            "file = types.pl\n"
                                            "File=\"..\\common words\\nouns.pl\"\n"
                                            "dialect = ALE\n"
                                            "root = s, f:(=\\= x)\n"
                                            "suite = tests/all.suite\n"
                                            "max-seconds = 0.5\n"
                                            "max-edges = 300\n"
                                            "label S/NP = [f] == [g]\n"
                                            "hide-feature = phon\n"
                                            "hide-type = bot\n",
                                            "work/ours/p.gramwright");
        const Project expected{.files = {"work/ours/types.pl", "work/common words/nouns.pl"},
                               .dialect = "ale",
                               .root = "s, f:(=\\= x)",
                               .limits = {.seconds = 0.5, .edges = 300},
                               .labels = {{"S/NP", "[f] == [g]"}},
                               .hidden = {{"phon"}, {"bot"}},
                               .suite = "work/ours/tests/all.suite"};
        QCOMPARE(project, expected);
    }

    void namesThePlaceAndCauseOfAFault_data() {
        QTest::addColumn<std::string>("text");
        QTest::addColumn<std::string>("message");
        const auto whole = [](const std::string& text, const std::string& message) {
            QTest::newRow(message.c_str()) << text << message;
        };
        const auto line = [&](const std::string& text, const std::string& message) {
            whole("gramwright-project 1\nfile = g.pl\n" + text, message);
        };
        whole("", "p: the file is empty");
        whole("file = g.pl", "p:1:1: the first line must be 'gramwright-project 1'");
        whole("gramwright-project 2", "p:1:20: this file is in version 2");
        whole("gramwright-project 1", "p: the project names no grammar");
        line("root s", "p:3:1: a setting has the form 'name = value'");
        line("root =", "p:3:1: 'root' has no value");
        line("root s = t", "p:3:6: expected '=' after 'root'");
        line("root = s\nroot = t", "p:4:1: 'root' is already set on line 3");
        line("dialekt = ale", "p:3:1: unknown setting 'dialekt'; did you mean 'dialect'?");
        line("dialect = lkb", "p:3:11: unknown dialect 'lkb'");
        line("label = s", "p:3:1: a label has the form");
        line("max-edges = 1,000", "p:3:13: max-edges takes a whole number");
        line("max-memory = 0", "p:3:14: max-memory takes a whole number");
        line("max-seconds = nan", "p:3:15: max-seconds takes a number");
    }

    void namesThePlaceAndCauseOfAFault() {
        QFETCH(std::string, text);
        QFETCH(std::string, message);
        VERIFY_CONTAINS(messageThrownBy<MalformedFile>([&] { readProject(text, "p"); }), message);
    }

    void aSavedProjectMovesWithItsFolder() {
        const ScratchFolder folder;
        const auto projectIn = [&](const std::string& name) {
            return Project{.files = {folder.path(name + "/lexicon/g.pl")},
                           .root = "s",
                           .limits = {.memoryMegabytes = 64},
                           .labels = {{"N′", "n"}, {"S", "s"}},
                           .hidden = {{"phon"}, {"bot"}},
                           .suite = folder.path(name + "/g.suite")};
        };
        fs::create_directory(folder.path("old"));
        saveProject(projectIn("old"), folder.path("old/p.gramwright"));
        fs::rename(folder.path("old"), folder.path("new"));
        QCOMPARE(loadProject(folder.path("new/p.gramwright")), projectIn("new"));
    }

    void savingKeepsCommentsEncodingAndLineEnds() {
        const ScratchFolder folder;
        const std::string file = folder.write("p.gramwright", "% Caf\xE9\r\n"
                                                              "gramwright-project 1\r\n"
                                                              "% Whole clauses\r\n"
                                                              "root = s\r\n"
                                                              "file = g.pl\r\n"
                                                              "% The end\r\n");
        Project project = loadProject(file);
        project.root = "clause";
        saveProject(project, file);
        COMPARE_TEXT(decode(folder.read("p.gramwright")).text,
                     "% Café\ngramwright-project 1\n\nfile = g.pl\n% Whole clauses\n"
                     "root = clause\n\n% The end\n");
        QVERIFY(folder.read("p.gramwright").starts_with("% Caf\xE9\r\n"));
    }

    void savingRefusesWhatWouldLoseSomething() {
        const ScratchFolder folder;
        const auto refusal = [&](const Project& project, const std::string& old) {
            const std::string file = folder.write("p.gramwright", old);
            const auto message = messageThrownBy<FileError>([&] { saveProject(project, file); });
            return folder.read("p.gramwright") == old ? message : "the file was changed";
        };
        const std::string header = "gramwright-project 1\n";
        VERIFY_CONTAINS(refusal({.files = {"g.pl"}}, "gramwright-project 9\n"), "in version 9");
        VERIFY_CONTAINS(refusal({.files = {"g.pl"}}, "bot sub [].\n"), "the first line must be");
        VERIFY_CONTAINS(refusal({}, header), "needs a grammar file");
        VERIFY_CONTAINS(refusal({.files = {"g.pl"}, .root = "s,\nt"}, header), "on one line");
        VERIFY_CONTAINS(refusal({.files = {"g.pl"}, .labels = {{"A=B", "s"}}}, header), "'A=B'");
    }
};

QTEST_APPLESS_MAIN(ProjectTest)
#include "project_test.moc"
