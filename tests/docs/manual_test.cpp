// Runs the manual's examples, and follows its links.

#include "tests/docs/page.h"
#include "tests/docs/workplace.h"

#include <QDir>
#include <QTest>

#include <filesystem>

namespace gramwright {
namespace {

using Kind = PageExample::Kind;

QString inProject(const QString& name) {
    return QDir(GRAMWRIGHT_SOURCE_DIR).filePath(name);
}

QStringList pageNames() {
    QStringList names{"README.md"};
    for (const QString& name : QDir(inProject("docs")).entryList({"*.md"}))
        names.append("docs/" + name);
    return names;
}

/// Returns what went wrong, or "".
QString follow(const PageExample& example, const Workplace& place) {
    if (example.kind == Kind::File || example.kind == Kind::RestOfFile) {
        QFile file(place.path(example.subject));
        if (!file.open(example.kind == Kind::File ? QFile::WriteOnly : QFile::Append))
            return file.errorString();
        file.write((example.lines.join('\n') + '\n').toUtf8());
        return {};
    }
    constexpr int highestStatus = 3;
    const auto [status, output] = place.run(example.subject, example.typed());
    const bool holds = example.kind == Kind::Command
                           ? status == 0
                           : status >= 0 && status <= highestStatus && example.agreesWith(output);
    return holds ? QString() : QString("exit status %1, after:\n%2").arg(status).arg(output);
}

QStringList faultyExamples(const Page& page) {
    const Workplace place;
    std::filesystem::copy(inProject("grammars").toStdString(), place.path("grammars").toStdString(),
                          std::filesystem::copy_options::recursive);
    QStringList faults;
    for (const PageExample& example : page.examples) {
        if (const QString fault = follow(example, place); !fault.isEmpty())
            faults.append(QString("line %1: %2").arg(example.line).arg(fault));
    }
    return faults;
}

QStringList deadLinks(const Page& page, const QString& name) {
    const QFileInfo here(inProject(name));
    QStringList dead;
    for (const QString& link : page.links) {
        const QString file = link.section('#', 0, 0);
        const QString anchor = link.section('#', 1);
        const QString target = file.isEmpty() ? here.filePath() : here.dir().filePath(file);
        if (!QFile::exists(target) ||
            (!anchor.isEmpty() && !Page(contentsOf(target)).anchors.contains(anchor)))
            dead.append(link);
    }
    return dead;
}

} // namespace

class ManualTest : public QObject {
    Q_OBJECT

private slots:
    static void examplesHold_data() {
        QTest::addColumn<QString>("name");
        for (const QString& name : pageNames())
            QTest::newRow(qPrintable(name)) << name;
    }

    static void examplesHold() {
        QFETCH(QString, name);
        const QStringList faults = faultyExamples(Page(contentsOf(inProject(name))));
        for (const QString& fault : faults)
            qWarning("%s", qUtf8Printable(fault));
        QVERIFY(faults.isEmpty());
    }

    static void linksLeadSomewhere_data() { examplesHold_data(); }

    static void linksLeadSomewhere() {
        QFETCH(QString, name);
        QCOMPARE(deadLinks(Page(contentsOf(inProject(name))), name).join(' '), "");
    }

    static void theReadmeListsEveryPage() {
        const Page readme(contentsOf(inProject("README.md")));
        for (const QString& name : pageNames().mid(1))
            QVERIFY2(readme.links.contains(name), qPrintable(name));
    }

    static void theTutorialIsRun() {
        QVERIFY(Page(contentsOf(inProject("docs/first-grammar.md"))).examples.size() >= 10);
    }

    static void aFalseExampleIsCaught_data() {
        QTest::addColumn<QString>("example");
        QTest::addColumn<bool>("holds");
        const auto row = [](const char* name, const char* example, bool holds) {
            QTest::newRow(name) << example << holds;
        };
        row("right", "$ gramwright-cli query a.glp -i 'p(X)' --count\n2", true);
        row("wrong", "$ gramwright-cli query a.glp -i 'p(X)' --count\n3", false);
        row("more output", "$ cat a.glp\n% a.glp", false);
        row("unexpected output", "$ cat a.glp", false);
        row("lines left out", "$ cat a.glp\n...\np(1). ...", true);
        row("out of order", "$ cat a.glp\n...\np(1). p(2).\n...\n% a.glp", false);
        row("typed", "$ gramwright-cli shell a.glp\n...\n| ?- p(2).\nyes", true);
        row("typed, and wrong", "$ gramwright-cli shell a.glp\n...\n| ?- p(3).\nyes", false);
        row("no such program", "$ gramwright-clue\n...", false);
        row("a sample", "gramwright-cli check grammars/english/english.pl", true);
        row("no such sample", "gramwright-cli check grammars/none.pl", false);
    }

    static void aFalseExampleIsCaught() {
        QFETCH(QString, example);
        QFETCH(bool, holds);
        const Page page("    % a.glp\n    p(1). p(2).\n\nSo:\n\n    " +
                        example.replace("\n", "\n    "));
        QCOMPARE(page.examples.size(), 2);
        QCOMPARE(faultyExamples(page).isEmpty(), holds);
    }

    static void aDeadLinkIsCaught() {
        const Page page("[a](ale.md#prolog) [b](ale.md#lisp) [c](lisp.md) `[d](e)` [f](#g)");
        QCOMPARE(deadLinks(page, "docs/ud.md").join(' '), "ale.md#lisp lisp.md #g");
    }
};

} // namespace gramwright

QTEST_GUILESS_MAIN(gramwright::ManualTest)
#include "manual_test.moc"
