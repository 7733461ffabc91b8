#include "tests/app/ide/grammars.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/text_checks.h"
#include "tests/widgets/all_tests.h"

#include <QProcess>
#include <QTest>

namespace gramwright {

/// Runs the `gramwright` program itself, with no display.
class ProgramTest : public QObject {
    Q_OBJECT

    struct Outcome {
        int status = 0;
        std::string messages;
    };

    Outcome run(const QStringList& arguments) const {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
            environment.remove(name);
        QProcess program;
        program.setProcessEnvironment(environment);
        program.setWorkingDirectory(m_folder.path().c_str());
        program.start(GRAMWRIGHT_PROGRAM, arguments);
        const bool ended =
            program.waitForFinished() && program.exitStatus() == QProcess::NormalExit;
        return {ended ? program.exitCode() : -1, program.readAllStandardError().toStdString()};
    }

    ScratchFolder m_folder;

private slots:
    void initTestCase() {
        m_folder.write("awkward.pl", awkwardGrammar);
        m_folder.write("small.pl", smallGrammar);
        m_folder.write("broken.pl", "bot sub [a].\nx ---> b.\n");
    }

    void exportsEveryPictureInEveryFormat_data() {
        QTest::addColumn<QString>("picture");
        QTest::addColumn<QString>("text");
        QTest::newRow("tree") << "tree"
                              << ">&lt;b&gt;<";
        QTest::newRow("matrix") << "matrix"
                                << ">GRÖßE_A<";
        QTest::newRow("graph") << "graph"
                               << ">&lt;i&gt;<";
        QTest::newRow("chart") << "chart"
                               << ">日本語<";
        QTest::newRow("types") << "types"
                               << ">&lt;i&gt;<";
    }

    void exportsEveryPictureInEveryFormat() {
        QFETCH(QString, picture);
        QFETCH(QString, text);
        const auto exported = [&](const QString& suffix) {
            const QString name = picture + '.' + suffix;
            const Outcome outcome = run({"awkward.pl", "-i", "<b> a_b & größe 日本語", "--export",
                                         picture, "--output", name});
            return outcome.status == 0 ? m_folder.read(name.toStdString()) : outcome.messages;
        };
        VERIFY_CONTAINS(exported("svg"), text.toStdString());
        VERIFY_CONTAINS(exported("pdf"), "%PDF");
        VERIFY_CONTAINS(exported("png"), "\x89PNG");
    }

    void anExportNeverReplacesAGrammar() {
        m_folder.write("grammar.dot", smallGrammar);
        std::filesystem::create_symlink("awkward.pl", m_folder.path("link.dot"));
        for (const char* output : {"grammar.dot", "link.dot"}) {
            const std::string before = m_folder.read(output);
            const Outcome outcome = run({"grammar.dot", "--export", "types", "-o", output});
            VERIFY_CONTAINS(outcome.messages, "will not overwrite");
            COMPARE_TEXT(m_folder.read(output), before);
        }
    }

    void saysWhatIsWrong_data() {
        QTest::addColumn<QString>("line");
        QTest::addColumn<int>("status");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* line, int status, const char* message) {
            QTest::newRow(line) << line << status << message;
        };
        row("small.pl", 2, "no display");
        row("small.pl --frob", 2, "frob");
        row("small.pl -i kim --export bush -o a.svg", 2, "one of");
        row("small.pl -i kim --export tree", 2, "--output");
        row("small.pl --export tree -o a.svg", 2, "-i");
        row("small.pl -i kim --export tree -o a.doc", 2, ".svg");
        row("small.pl -i kim --export tree -o absent/a.svg", 2, "absent/a.svg");
        row("small.pl -i kim --reading 2 --export tree -o a.svg", 1, "number 1");
        row("small.pl -i kim --root s --export tree -o a.svg", 1, "no reading");
        row("small.pl -i lee --export tree -o a.svg", 1, "lee");
        row("broken.pl -i x --export tree -o a.svg", 2, "broken.pl:2:8");
    }

    void saysWhatIsWrong() {
        QFETCH(QString, line);
        QFETCH(int, status);
        QFETCH(QString, message);
        const Outcome outcome = run(line.split(' '));
        VERIFY_CONTAINS(outcome.messages, message.toStdString());
        QCOMPARE(outcome.status, status);
    }
};

const bool programTestIsRegistered = registerTest<ProgramTest>();

} // namespace gramwright

#include "program_test.moc"
