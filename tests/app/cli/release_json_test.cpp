// Each line of commands.jsonl holds a command's arguments, and the exit status and the objects that
// the first release gave for them. Members may be added to those objects; none may go or change.

#include "tests/app/cli/cli_run.h"

#include <QDir>
#include <QTest>

namespace gramwright {
namespace {

/// The path of the first value that has gone or changed, or a null string.
QString firstLoss(const QJsonValue& before, const QJsonValue& now) { // NOLINT(misc-no-recursion)
    if (before.isObject()) {
        for (const QString& key : before.toObject().keys()) {
            const bool isTime = key.endsWith("seconds") && now[key].isDouble();
            if (const QString loss = firstLoss(before[key], now[key]); !isTime && !loss.isNull())
                return '/' + key + loss;
        }
    } else if (before.isArray() && before.toArray().size() == now.toArray().size()) {
        for (qsizetype index = 0; index < before.toArray().size(); ++index) {
            if (const QString loss = firstLoss(before[index], now[index]); !loss.isNull())
                return '/' + QString::number(index) + loss;
        }
    } else if (before != now) {
        return "/";
    }
    return {};
}

} // namespace

class ReleaseJsonTest : public QObject {
    Q_OBJECT

private slots:
    static void keepsEveryMember_data() {
        QVERIFY(QDir::setCurrent(GRAMWRIGHT_SOURCE_DIR "/tests/support/first_release"));
        QFile file("commands.jsonl");
        QVERIFY(file.open(QIODevice::ReadOnly));
        QTest::addColumn<QJsonObject>("stored");
        while (!file.atEnd()) {
            const QJsonObject stored = QJsonDocument::fromJson(file.readLine()).object();
            QTest::newRow(jsonText(stored["arguments"]).c_str()) << stored;
        }
    }

    static void keepsEveryMember() {
        QFETCH(QJsonObject, stored);
        std::vector<std::string> arguments;
        for (const QString& argument : stored["arguments"].toVariant().toStringList())
            arguments.push_back(argument.toStdString());
        const CliRun run(arguments);
        QJsonArray objects;
        for (const QJsonObject& object : run.objects())
            objects << object;
        const QString loss = firstLoss(stored["objects"], objects);
        QVERIFY2(loss.isNull(), qPrintable(loss + " in " + run.out.c_str()));
        QCOMPARE(run.status, stored["status"].toInt());
    }
};

} // namespace gramwright

QTEST_APPLESS_MAIN(gramwright::ReleaseJsonTest)
#include "release_json_test.moc"
