// Installs to a scratch prefix, uses what is there, and holds all that lists options to --help.

#include "tests/docs/workplace.h"

#include <QRegularExpression>
#include <QTest>

namespace gramwright {
namespace {

QStringList captures(const QString& text, const QString& pattern) {
    QStringList found;
    for (const auto& match :
         QRegularExpression(pattern, QRegularExpression::MultilineOption).globalMatch(text))
        found.append(match.captured(1));
    return found;
}

} // namespace

class InstalledTest : public QObject {
    Q_OBJECT

    QString shared(const QString& name) const {
        return contentsOf(m_place.path("a prefix/share/" + name));
    }

    QString help(const QString& command) const { return m_place.run(command + " --help").output; }

    QStringList commands() const { return captures(help("gramwright-cli"), "^  ([a-z]+) "); }

    QStringList options(const QString& command) const {
        return captures(help(command), "^  (?:-., ?)?(--[a-z-]+)");
    }

    /// What bash offers at the end of a line.
    QStringList completions(const QString& line) const {
        const QStringList words = line.split(' ');
        const QString script = QString(R"(
            source "a prefix/share/bash-completion/completions/%1"
            COMP_WORDS=('%2') COMP_CWORD=%3
            _gramwright %1 "${COMP_WORDS[COMP_CWORD]}" "${COMP_WORDS[COMP_CWORD - 1]}"
            echo "${COMPREPLY[@]}")")
                                   .arg(words.front(), words.join("' '"))
                                   .arg(words.size() - 1);
        return m_place.run("bash", script).output.trimmed().split(' ', Qt::SkipEmptyParts);
    }

    Workplace m_place;

private slots:
    void initTestCase() {
        // By component, so as to leave the manifest of a real installation as it is.
        for (const QString component : {"cli", "ide"}) {
            const auto [status, output] =
                m_place.run("'" GRAMWRIGHT_CMAKE "' --install '" GRAMWRIGHT_BINARY_DIR
                            "' --prefix \"$PWD/a prefix\" --component " +
                            component);
            QVERIFY2(status == 0, qPrintable(output));
        }
        m_place.findProgramsIn(m_place.path("a prefix/bin"));
        QVERIFY(commands().contains("parse"));
    }

    void bothProgramsRunASample() {
        const QString input =
            " 'a prefix/share/doc/gramwright/grammars/english/english.gramwright' -i 'Kim sleeps.'";
        QCOMPARE(m_place.run("gramwright-cli parse --count" + input).output, "1\n");
        QCOMPARE(m_place.run("gramwright --export tree -o tree.svg" + input).status, 0);
        QVERIFY(contentsOf(m_place.path("tree.svg")).contains("sleeps"));
    }

    void theDesktopEntryNamesWhatIsInstalled() {
        const QString entry = shared("applications/gramwright.desktop");
        const QString icon = captures(entry, "^Icon=(.+)").value(0);
        QVERIFY(shared("icons/hicolor/scalable/apps/" + icon + ".svg").contains("<svg"));
        for (const QString& type : captures(entry, "^MimeType=(.+);").value(0).split(';'))
            QVERIFY2(shared("mime/packages/gramwright.xml").contains('"' + type + '"'),
                     qPrintable(type));
    }

    void theManPagesHaveEveryOption() {
        const auto listed = [](QString roff) {
            return captures(roff.replace("\\-", "-"), "^\\.B (?:-., )?(--[a-z-]+)");
        };
        const QString page = shared("man/man1/gramwright-cli.1");
        for (const QString& command : commands()) {
            const QString own = page.section(".SS " + command + '\n', 1).section("\n.S", 0, 0);
            const QString limits = page.section(".SH LIMITS", 1);
            QCOMPARE(QStringList("--help") + listed(own) + listed(limits),
                     options("gramwright-cli " + command));
        }
        QCOMPARE(listed(shared("man/man1/gramwright.1").section(".SH OPTIONS", 1)),
                 options("gramwright"));
    }

    void theManualHasEveryOption() {
        const QString manual = shared("doc/gramwright/docs/command-line.md") +
                               shared("doc/gramwright/docs/projects-and-suites.md");
        for (const QString& command : commands()) {
            QVERIFY2(manual.contains("| `" + command + "` |"), qPrintable(command));
            for (const QString& option : options("gramwright-cli " + command))
                QVERIFY2(manual.contains(QRegularExpression(option + "[ `]")), qPrintable(option));
        }
        const QStringList defaults = captures(help("gramwright-cli check"), R"(\(default (\d+)\))");
        QVERIFY(!defaults.isEmpty());
        QCOMPARE(captures(manual, R"(^\| `--max-[a-z-]+` \| (\d+) )"), defaults);
    }

    void bashCompletes() {
        QCOMPARE(completions("gramwright-cli "), (QStringList{"--help", "--version"} + commands()));
        QCOMPARE(completions("gramwright-cli ex"), {"explain"});
        QCOMPARE(completions("gramwright-cli test g.pl --"), options("gramwright-cli test"));
        QCOMPARE(completions("gramwright-cli parse --dialect u"), {"ud"});
        QCOMPARE(completions("gramwright-cli trace --skip de"), (QStringList{"desc", "define"}));
        QCOMPARE(completions("gramwright-cli parse g"), {});
        QCOMPARE(completions("gramwright --"), options("gramwright"));
        QCOMPARE(completions("gramwright --export t"), (QStringList{"tree", "types"}));
    }
};

} // namespace gramwright

QTEST_GUILESS_MAIN(gramwright::InstalledTest)
#include "installed_test.moc"
