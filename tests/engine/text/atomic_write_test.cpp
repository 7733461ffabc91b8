#include "engine/text/atomic_write.h"
#include "engine/text/encoding.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/text_checks.h"

#include <QTest>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

using namespace gramwright;
namespace fs = std::filesystem;

namespace {

constexpr uid_t otherUser = 65534;

/// Saves in a child process, which may first change what it likes. Gives 0 if it saved, 1 if it
/// was refused, and -1 if it was killed.
template <typename Prepare>
int saveInChild(const std::string& path, std::string_view bytes, Prepare prepare) {
    const pid_t child = fork();
    if (child == 0) {
        prepare();
        _exit(messageThrownBy<FileError>([&] { writeAtomically(path, bytes); }).empty() ? 0 : 1);
    }
    int status = 0;
    waitpid(child, &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

void becomeOrdinary() {
    if (geteuid() == 0 && (setgid(otherUser) != 0 || setuid(otherUser) != 0))
        _exit(2);
}

void shrinkDisk(void (*whenFull)(int)) {
    const rlimit small{.rlim_cur = 8, .rlim_max = 8};
    setrlimit(RLIMIT_FSIZE, &small);
    std::signal(SIGXFSZ, whenFull);
}

std::pair<uid_t, gid_t> ownersOf(const std::string& path) {
    struct stat status {};
    stat(path.c_str(), &status);
    return {status.st_uid, status.st_gid};
}

auto fileCount(const ScratchFolder& folder) {
    return std::distance(fs::directory_iterator(folder.path()), {});
}

} // namespace

class AtomicWriteTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    static void anotherUsersFileGoesByItsOwnPermissions() {
        if (geteuid() != 0)
            QSKIP("Only the superuser can act as two users.");
        const ScratchFolder folder;
        fs::permissions(folder.path(), fs::perms::all);
        const std::string file = folder.write("file", "old");
        fs::permissions(file, fs::perms{0644});
        QCOMPARE(saveInChild(file, "new", becomeOrdinary), 1);
        COMPARE_TEXT(folder.read("file"), "old");

        fs::permissions(file, fs::perms{0666});
        QCOMPARE(saveInChild(file, "new", becomeOrdinary), 0);
        COMPARE_TEXT(folder.read("file"), "new");
        QCOMPARE(ownersOf(file).first, 0U);

        QCOMPARE(chown(file.c_str(), otherUser, otherUser), 0);
        writeAtomically(file, "newer");
        QCOMPARE(ownersOf(file), std::pair(otherUser, otherUser));
        QCOMPARE(fileCount(folder), 1);
    }

    static void aWritableFileInAClosedFolderIsSaved() {
        const ScratchFolder folder;
        const std::string file = folder.write("file", "a longer text");
        fs::permissions(file, fs::perms{0666});
        fs::permissions(folder.path(), fs::perms{0555});
        const int status = saveInChild(file, "new", becomeOrdinary);
        fs::permissions(folder.path(), fs::perms::owner_all);
        QCOMPARE(status, 0);
        COMPARE_TEXT(folder.read("file"), "new");
    }

    static void hardLinksStayJoinedAndSurviveAFullDisk() {
        const ScratchFolder folder;
        const std::string file = folder.write("file", "old");
        fs::create_hard_link(file, folder.path("link"));
        writeAtomically(file, "newer");
        COMPARE_TEXT(folder.read("link"), "newer");
        QCOMPARE(saveInChild(file, "more than the disk holds", [] { shrinkDisk(SIG_IGN); }), 1);
        COMPARE_TEXT(folder.read("link"), "newer");
    }

    static void aLinkToAFileThatIsYetToBeMadeStaysALink() {
        const ScratchFolder folder;
        fs::create_symlink("file", folder.path("link"));
        writeAtomically(folder.path("link"), "new");
        COMPARE_TEXT(folder.read("file"), "new");
    }

    static void aKillLeavesNothingBehind() {
#ifdef O_TMPFILE
        const ScratchFolder folder;
        const int probe = open(folder.path().c_str(), O_TMPFILE | O_WRONLY, 0600);
        if (probe < 0)
            QSKIP("This file system has no files without a name.");
        close(probe);
        const std::string file = folder.write("file", "old");
        const auto killWhenFull = [] { shrinkDisk([](int) { raise(SIGKILL); }); };
        QCOMPARE(saveInChild(file, "more than the disk holds", killWhenFull), -1);
        COMPARE_TEXT(folder.read("file"), "old");
        QCOMPARE(fileCount(folder), 1);
#else
        QSKIP("This system has no files without a name.");
#endif
    }

    static void standardOutputIsAddedTo() {
        const ScratchFolder folder;
        const std::string log = folder.write("log", "printed, ");
        const auto redirect = [&] { dup2(open(log.c_str(), O_WRONLY | O_APPEND), STDOUT_FILENO); };
        QCOMPARE(saveInChild("/dev/stdout", "saved", redirect), 0);
        COMPARE_TEXT(folder.read("log"), "printed, saved");
    }
};

QTEST_APPLESS_MAIN(AtomicWriteTest)
#include "atomic_write_test.moc"
