// Runs the real program's shell on a pseudo-terminal.

#include "tests/support/scratch_folder.h"

#include <QDeadlineTimer>
#include <QFile>
#include <QTest>
#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <csignal>

using namespace gramwright;

namespace {

class ShellOnTerminal {
public:
    explicit ShellOnTerminal(const char* locale) : m_terminal(posix_openpt(O_RDWR | O_NOCTTY)) {
        const std::string grammar = m_folder.write("g.pl", "bot sub [noun].\nniña ---> noun.\n");
        grantpt(m_terminal);
        unlockpt(m_terminal);
        m_child = fork();
        if (m_child != 0)
            return;
        setpgid(0, 0); // A group whose parent stays in the session can be stopped.
        const int line = open(ptsname(m_terminal), O_RDWR | O_NOCTTY);
        for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
            dup2(line, stream);
        std::signal(SIGTSTP, SIG_DFL);
        setenv("LC_ALL", locale, 1);
        setenv("TERM", "xterm", 1);
        setenv("XDG_STATE_HOME", m_folder.path().c_str(), 1);
        execl(GRAMWRIGHT_PROGRAM, GRAMWRIGHT_PROGRAM, "shell", grammar.c_str(), nullptr);
        _exit(1);
    }
    ~ShellOnTerminal() {
        kill(m_child, SIGKILL);
        waitpid(m_child, nullptr, 0);
        close(m_terminal);
    }
    Q_DISABLE_COPY_MOVE(ShellOnTerminal)

    bool type(std::string_view keys) const {
        return write(m_terminal, keys.data(), keys.size()) == std::ssize(keys);
    }

    /// Waits for the text, and forgets all up to its end.
    bool shows(std::string_view text) {
        for (const QDeadlineTimer deadline(20'000); m_seen.find(text) == std::string::npos;) {
            pollfd waiting{.fd = m_terminal, .events = POLLIN, .revents = 0};
            std::array<char, 256> bytes{};
            if (deadline.hasExpired() ||
                poll(&waiting, 1, static_cast<int>(deadline.remainingTime())) <= 0)
                return false;
            const ssize_t count = read(m_terminal, bytes.data(), bytes.size());
            m_seen.append(bytes.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
        }
        m_seen.erase(0, m_seen.find(text) + text.size());
        return true;
    }

    bool isEditing() const {
        termios modes{};
        return tcgetattr(m_terminal, &modes) == 0 && (modes.c_lflag & ICANON) == 0;
    }

    /// libedit redraws only after a signal that came while it was waiting for a key.
    bool isAsleep() const {
        QFile status(QString("/proc/%1/stat").arg(m_child));
        return !status.open(QFile::ReadOnly) || status.readAll().contains(") S ");
    }

    bool suspend() const {
        int status = 0;
        return kill(m_child, SIGTSTP) == 0 && waitpid(m_child, &status, WUNTRACED) == m_child &&
               WIFSTOPPED(status);
    }
    void resume() const { kill(m_child, SIGCONT); }

private:
    ScratchFolder m_folder;
    int m_terminal;
    pid_t m_child = 0;
    std::string m_seen;
};

} // namespace

class TerminalTest : public QObject {
    Q_OBJECT

private slots:
    static void lettersBeyondAsciiNeedNoLocale() {
        for (const char* locale : {"C", "xx_XX.UTF-8"}) {
            ShellOnTerminal shell(locale);
            QVERIFY(shell.shows("?- "));
            QTRY_VERIFY(shell.isEditing());
            QVERIFY(shell.type("lex niña.\n"));
            QVERIFY2(shell.shows("noun"), locale);
        }
    }

    static void thePromptAndEditingComeBackAfterASuspension() {
        ShellOnTerminal shell("C");
        QVERIFY(shell.shows("?- "));
        QTRY_VERIFY(shell.isEditing());
        for (int time = 0; time < 2; ++time) {
            QVERIFY(shell.type("x") && shell.shows("x"));
            QTRY_VERIFY(shell.isAsleep());
            QVERIFY(shell.suspend());
            QVERIFY(!shell.isEditing());
            shell.resume();
            QVERIFY(shell.shows("?- x"));
            QTRY_VERIFY(shell.isEditing());
        }
        QVERIFY(shell.type("\b\blex ni\t.\n"));
        QVERIFY(shell.shows("noun"));
    }
};

QTEST_GUILESS_MAIN(TerminalTest)
#include "terminal_test.moc"
