#include "tests/app/ide/driver.h"
#include "tests/app/ide/grammars.h"
#include "tests/widgets/all_tests.h"

#include <QTest>

namespace gramwright {

class RunawayTest : public QObject {
    Q_OBJECT

    static QString allMessages(const Driver& ide) {
        QStringList messages{ide.text("runMessage")};
        for (const Diagnostic& problem : ide.window().workspace().compilation().diagnostics)
            messages << QString::fromStdString(problem.message);
        return messages.join('\n');
    }

    static bool worksOnceMended(const Driver& ide) {
        ide.editor().replaceText(smallGrammar);
        ide.run("parse", "birds sing");
        return wordsIn(ide.tree()).contains("birds");
    }

private slots:
    void itEndsWithAMessageAndTheWindowGoesOn_data() {
        QTest::addColumn<QString>("clauses");
        QTest::addColumn<QString>("message");
        QTest::newRow("growing edges") << "feeder rule (b, f:X) ===> cat> X."
                                       << "feeder";
        QTest::newRow("equal edges") << "feeder rule a ===> cat> a."
                                     << "feeder";
        QTest::newRow("endless recursion")
            << "p(X) if p(f:X), p(X). r rule b ===> cat> (X, a), goal> p(X)."
            << "memory";
        QTest::newRow("a macro that calls itself") << "again macro f: @again. v ---> @again."
                                                   << "again";
        QTest::newRow("deep brackets")
            << "v ---> " + QString(200'000, '(') + 'a' + QString(200'000, ')') + '.' << "nest";
    }

    void itEndsWithAMessageAndTheWindowGoesOn() {
        QFETCH(QString, clauses);
        QFETCH(QString, message);
        Driver ide;
        ide.folder().write("g.pl", "bot sub [a, b]. b sub [] intro [f:bot]. w ---> a.\n" +
                                       clauses.toStdString());
        ide.folder().write("g.gramwright",
                           "gramwright-project 1\nfile = g.pl\nmax-edges = 200\nmax-memory = 32\n");
        ide.open({ide.path("g.gramwright")}, "w");
        QVERIFY2(allMessages(ide).contains(message), qPrintable(allMessages(ide)));
        QVERIFY(worksOnceMended(ide));
    }

    void filesThatLoadEachOtherAreReadOnce() {
        Driver ide;
        ide.folder().write("more.pl", ":- consult(grammar).\nlee ---> np.\n");
        ide.openGrammar(std::string(smallGrammar) + ":- consult(more).\n", "lee sings");
        QVERIFY2(ide.text("runStatus").startsWith("1 reading"), qPrintable(allMessages(ide)));
    }

    void aDirectiveThatLoopsIsStoppedOrEditedAway() {
        Driver ide;
        ide.openGrammar(smallGrammar, "kim sings");
        Workspace& workspace = ide.window().workspace();
        ide.editor().append(":- repeat, fail.\n");
        ide.press("F7");
        QCOMPARE(ide.text("grammarStatus"), "Compiling…");
        ide.press("Esc");
        QTRY_COMPARE(ide.text("grammarStatus"), "Compiling was stopped");

        ide.press("F7");
        QVERIFY(workspace.isCompiling());
        QVERIFY(worksOnceMended(ide));
    }
};

const bool runawayTestIsRegistered = registerTest<RunawayTest>();

} // namespace gramwright

#include "runaway_test.moc"
