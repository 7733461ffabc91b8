// Replays the inputs on which a fuzzer once found a fault. Each is in cases/TARGET.

#include "tests/fuzz/exercises.h"

#include <QDirIterator>
#include <QTest>

class FuzzCasesTest : public QObject {
    Q_OBJECT

private slots:
    static void endsInOrder_data() {
        QTest::addColumn<QString>("path");
        const QDir cases(GRAMWRIGHT_SOURCE_DIR "/tests/fuzz/cases");
        QDirIterator files(cases.path(), QDir::Files, QDirIterator::Subdirectories);
        QVERIFY(files.hasNext());
        while (files.hasNext()) {
            const QString path = files.next();
            QTest::newRow(qPrintable(cases.relativeFilePath(path))) << path;
        }
    }

    static void endsInOrder() {
        QFETCH(const QString, path);
        QFile file(path);
        QVERIFY(file.open(QIODevice::ReadOnly));
        try {
            gramwright::exercise(QFileInfo(path).dir().dirName().toStdString(),
                                 file.readAll().toStdString());
        } catch (const std::exception& fault) {
            QFAIL(fault.what());
        }
    }
};

QTEST_GUILESS_MAIN(FuzzCasesTest)
#include "fuzz_cases_test.moc"
