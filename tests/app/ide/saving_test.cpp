#include "tests/app/ide/driver.h"
#include "tests/app/ide/grammars.h"
#include "tests/support/text_checks.h"
#include "tests/widgets/all_tests.h"

#include <QMessageBox>
#include <QTest>

#ifdef Q_OS_UNIX
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#endif

namespace gramwright {
namespace {

#ifdef Q_OS_UNIX
/// While it lives, a write fails after a few bytes, as on a full disk, and calls the handler.
class SmallDisk {
public:
    explicit SmallDisk(void (*handler)(int)) : m_handler(std::signal(SIGXFSZ, handler)) {
        getrlimit(RLIMIT_FSIZE, &m_limit);
        const rlimit small{.rlim_cur = 16, .rlim_max = m_limit.rlim_max};
        setrlimit(RLIMIT_FSIZE, &small);
    }
    ~SmallDisk() {
        setrlimit(RLIMIT_FSIZE, &m_limit);
        std::signal(SIGXFSZ, m_handler);
    }
    Q_DISABLE_COPY_MOVE(SmallDisk)

private:
    void (*m_handler)(int);
    rlimit m_limit{};
};
#endif

} // namespace

class SavingTest : public QObject {
    Q_OBJECT

    static void openAndEdit(Driver& ide) {
        ide.openGrammar(smallGrammar);
        ide.select("kim");
        ide.type("lee");
    }

private slots:
    void aReadOnlyFileIsLeftAloneAndACopyIsOffered() {
        Driver ide;
        openAndEdit(ide);
        QFile::setPermissions(ide.path("grammar.pl"), QFile::ReadOwner);
        ide.press("Ctrl+Shift+W");
        ide.clickButton("Save");
        ide.clickButton("Save a Copy…");
        ide.chooseFile(ide.path("copy.pl"));
        QTRY_VERIFY(QFile::exists(ide.path("copy.pl")));
        VERIFY_CONTAINS(ide.folder().read("copy.pl"), "lee --->");
        COMPARE_TEXT(ide.folder().read("grammar.pl"), smallGrammar);
        QVERIFY(ide.window().isVisible() && ide.editor().isModified());
    }

    void recordingLeavesAnotherSuitesBaselineAlone() {
        Driver ide;
        const std::string theirs = "gramwright-baseline 1\n\nsentence kim\nreadings 0\n";
        ide.folder().write("g.pl", smallGrammar);
        ide.folder().write("g.suite", "* kim\n");
        ide.folder().write("g.baseline", theirs);
        ide.folder().write("g.txt", "(1) kim sings (agreement)\n");
        ide.folder().write("g.gramwright", "gramwright-project 1\nfile = g.pl\nsuite = g.txt\n");
        ide.open({ide.path("g.gramwright")});
        ide.trigger("recordBaseline");
        QTRY_VERIFY(ide.text("suiteMessage").startsWith("Recorded g.txt.baseline."));
        QVERIFY(ide.text("suiteMessage").contains("'(agreement)' is read as a remark"));
        COMPARE_TEXT(ide.folder().read("g.baseline"), theirs);
    }

    void aFullDiskLosesNeitherTheFileNorTheEdits() {
#ifdef Q_OS_UNIX
        Driver ide;
        openAndEdit(ide);
        {
            const SmallDisk disk(SIG_IGN);
            ide.find<QAction>("save").trigger();
        }
        QVERIFY(ide.find<QMessageBox>().text().startsWith("Cannot write"));
        ide.clickButton("Cancel");
        COMPARE_TEXT(ide.folder().read("grammar.pl"), smallGrammar);
        QCOMPARE(QDir(ide.path("")).entryList(QDir::Files), QStringList{"grammar.pl"});
        QVERIFY(ide.editor().isModified());

        ide.press("Ctrl+S");
        VERIFY_CONTAINS(ide.folder().read("grammar.pl"), "lee --->");
#else
        QSKIP("This needs a limit on the size of files.");
#endif
    }

    void aKillInMidSaveLeavesTheOldFileWhole() {
#ifdef __SANITIZE_THREAD__
        QSKIP("The thread sanitizer hangs in a fork of a program with threads.");
#elif defined(Q_OS_UNIX)
        const ScratchFolder folder;
        GrammarEditor editor([](std::string_view) { return std::vector<Highlight>(); });
        editor.load(folder.write("grammar.pl", smallGrammar).c_str());
        editor.append("lee ---> np.\n");
        const pid_t child = fork();
        if (child == 0) {
            const SmallDisk disk([](int) { std::raise(SIGKILL); });
            editor.save();
            _exit(0);
        }
        int status = 0;
        QCOMPARE(waitpid(child, &status, 0), child);
        QVERIFY(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
        COMPARE_TEXT(folder.read("grammar.pl"), smallGrammar);
#else
        QSKIP("This needs a limit on the size of files.");
#endif
    }
};

const bool savingTestIsRegistered = registerTest<SavingTest>();

} // namespace gramwright

#include "saving_test.moc"
