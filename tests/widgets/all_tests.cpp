// Runs every registered class, or with `PROGRAM CLASS [OPTION...]` only that one.

#include "tests/widgets/all_tests.h"

#include "widgets/style/flat_style.h"

#include <QApplication>
#include <QTest>

#include <vector>

namespace gramwright {
namespace {

auto& makers() {
    static std::vector<std::unique_ptr<QObject> (*)()> all;
    return all;
}

} // namespace

bool registerTest(std::unique_ptr<QObject> (*make)()) {
    makers().push_back(make);
    return true;
}

} // namespace gramwright

int main(int argc, char** argv) try {
    if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM"))
        qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    gramwright::applyTheme(gramwright::Theme::Light);

    QStringList arguments = QApplication::arguments();
    const QString wanted = arguments.value(1).endsWith("Test") ? arguments.takeAt(1) : QString();
    int classes = 0;
    int failures = 0;
    for (const auto make : gramwright::makers()) {
        const std::unique_ptr<QObject> test = make();
        if (QString(test->metaObject()->className()).endsWith(wanted)) {
            ++classes;
            failures += QTest::qExec(test.get(), arguments);
        }
    }
    return classes > 0 && failures == 0 ? 0 : 1;
} catch (const std::exception& error) { // Qt Test has named the function, and thrown this on.
    qCritical("%s", error.what());
    return 1;
}
