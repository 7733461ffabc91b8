// Each "twice" doubles the text of a meaning, and adds one node to its graph.

#include "tests/app/cli/cli_run.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/text_checks.h"

namespace gramwright {
namespace {

std::string doubled(int times, const std::string& separator = " ") {
    std::string sentence;
    for (int count = 0; count < times; ++count)
        sentence += "twice" + separator;
    return sentence + "ring";
}

constexpr auto textLimit = "the limit of 1 MB of printed text was reached";

} // namespace

class SharedTermsTest : public QObject {
    Q_OBJECT

    static void addGrammars() {
        QTest::addColumn<QString>("file");
        QTest::addColumn<QString>("root");
        QTest::addColumn<QString>("goal"); // It prints the meaning of a list of words.
        const auto row = [](const char* file, const char* root, const char* goal) {
            QTest::newRow(file) << file << root << goal;
        };
        row("ale.pl", "s", "prolog((meaning([%1], M), write(M)))");
        row("terms.glp", "s(M)", "phrase(s(_M), [%1]), write(_M)");
        row("records.glp", "s(M)", "phrase(s(_M), [%1]), write(_M)");
        row("cup.cup", "s(Words, M)", "s([%1], M), write(M)");
    }

    CliRun run(std::vector<std::string> arguments, const std::string& in = {}) const {
        QFETCH(QString, file);
        QFETCH(QString, root);
        const std::string project = m_folder.write(
            "g.gramwright", "gramwright-project 1\nmax-output = 1\nmax-seconds = 0\nfile = " +
                                file.toStdString() + "\nroot = " + root.toStdString());
        arguments.insert(arguments.begin() + 1, project);
        return CliRun(arguments, {.in = in});
    }

    ScratchFolder m_folder;

private slots:
    void initTestCase() const {
        m_folder.write("ale.pl", R"(
            bot sub [s, twice]. s intro [sem:(a_ _)].
            ring ---> s, sem:(a_ ring).
            twice ---> twice.
            r rule (s, sem:(a_ and(M, M))) ===> cat> twice, cat> (s, sem:(a_ M)).
            meaning([ring], ring).
            meaning([twice | Rest], and(M, M)) :- meaning(Rest, M).)");
        const std::string twice = "s(and(M, M)) --> [twice], s(M).\n";
        m_folder.write("terms.glp", twice + "s(ring) --> [ring].");
        m_folder.write("records.glp", twice + "s(sound:ring .. loud:yes) --> [ring].");
        m_folder.write("cup.cup", "s([ring], ring).\ns([twice | R], and(M, M)) :- s(R, M).");
    }

    static void printingEndsAtTheLimit_data() { addGrammars(); }
    void printingEndsAtTheLimit() const {
        const CliRun text = run({"parse", "-i", doubled(40), "-i", doubled(2)});
        VERIFY_CONTAINS(text.err, textLimit);
        VERIFY_CONTAINS(text.out, "1 reading");
        QCOMPARE(text.status, 3);

        const CliRun json = run({"parse", "--json", "-i", doubled(40), "-i", doubled(2)});
        VERIFY_CONTAINS(json.each("error"), textLimit);
        COMPARE_TEXT(json.each("count"), "0 1 ");
        COMPARE_TEXT(run({"parse", "--count", "-i", doubled(40)}).out, "1\n");

        const CliRun record =
            run({"test", "--record", "--suite", m_folder.write("long.suite", doubled(40))});
        VERIFY_CONTAINS(record.out + record.err, textLimit);
        QCOMPARE(record.status, 3);
        QVERIFY(!std::filesystem::exists(m_folder.path("long.baseline")));

        QFETCH(QString, goal);
        const std::string printing = goal.arg(doubled(40, ",").c_str()).toStdString();
        VERIFY_CONTAINS(run({"query", "--count", "-i", printing}).err, textLimit);
        const CliRun shell =
            run({"shell"}, printing.substr(printing.starts_with("prolog") ? 6 : 0) + ".\n");
        VERIFY_CONTAINS(shell.out + shell.err, textLimit);
    }

    static void toolsNeedNoWholeText_data() { addGrammars(); }
    void toolsNeedNoWholeText() const {
        const CliRun explained = run({"explain", "-i", doubled(40) + " ring"});
        QVERIFY2(explained.status == 0, explained.err.c_str());
        const CliRun traced = run({"trace", "--count", "-i", doubled(40)});
        QVERIFY2(traced.status == 0, traced.err.c_str());
    }

    static void theLimitsAreSettings_data() { addGrammars(); }
    void theLimitsAreSettings() const {
        QCOMPARE(run({"parse", "--json", "-i", doubled(18)}).status, 3);
        QCOMPARE(run({"parse", "--json", "-i", doubled(18), "--max-output", "20"}).status, 0);
        const auto lifted = [this](const char* limit, const char* value) {
            return run({"parse", "-i", doubled(40), "--max-output", "100000", limit, value}).err;
        };
        VERIFY_CONTAINS(lifted("--max-memory", "8"), "the memory limit of 8 MB");
        VERIFY_CONTAINS(lifted("--max-seconds", "0.2"), "the time limit of 0.2 s");
    }
};

} // namespace gramwright

QTEST_APPLESS_MAIN(gramwright::SharedTermsTest)
#include "shared_terms_test.moc"
