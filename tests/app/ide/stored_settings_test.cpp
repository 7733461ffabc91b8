#include "app/ide/model/debug_setup.h"
#include "app/ide/window/appearance.h"
#include "tests/app/ide/driver.h"
#include "tests/widgets/all_tests.h"
#include "widgets/style/flat_style.h"

#include <QAction>
#include <QApplication>
#include <QComboBox>
#include <QCryptographicHash>
#include <QDockWidget>
#include <QSettings>

namespace gramwright {

class StoredSettingsTest : public QObject {
    Q_OBJECT

private slots:
    void thoseOfTheFirstReleaseOpenWhole() {
        Driver ide;
        std::filesystem::copy(GRAMWRIGHT_SOURCE_DIR "/tests/support/first_release",
                              ide.folder().path());
        const QString project = ide.path("rooks.gramwright");
        const QString key =
            QCryptographicHash::hash(project.toUtf8(), QCryptographicHash::Sha256).toHex().left(16);
        QString text = QString::fromStdString(ide.folder().read("settings.ini"));
        text.replace("{folder}", ide.folder().path().c_str()).replace("{key}", key);
        const std::string file = QSettings().fileName().toStdString();
        ide.folder().write(file, text.toStdString());

        const auto lightAgain = qScopeGuard([] { applyTheme(Theme::Light); });
        setUpAppearance();
        QCOMPARE(themeOf(QApplication::palette()), Theme::Dark);
        ide.open({project});
        QCOMPARE(ide.window().workspace().compilation().dialect, "trale");
        QCOMPARE(ide.find<Documents>().editors().size(), 2);
        QCOMPARE(ide.window().dockWidgetArea(&ide.find<QDockWidget>("problemsDock")),
                 Qt::LeftDockWidgetArea);
        QVERIFY(!ide.find<QAction>("showRules").isChecked());
        QVERIFY(wordsIn(ide.tree()).contains("krähe"));
        QCOMPARE(ide.find<QComboBox>("input").itemText(1), "rooks caw");

        const MatrixOptions& matrix = ide.find<MatrixView>("matrix").options();
        QVERIFY(matrix.hidden.features.contains("hd") && !matrix.hidden.features.contains("sem"));
        QVERIFY(!matrix.hideUninformative);
        QCOMPARE(matrix.leadingFeatures, std::vector<std::string>{"sem"});

        const DebugSetup setup("grammars/" + ide.window().workspace().key() + "/debugger");
        const DebugSetup::Entry entry{.breakpoint = {.file = ide.folder().path("words.pl"),
                                                     .line = 4,
                                                     .ports = {Port::Exit, Port::Fail},
                                                     .span = std::pair(1, 2),
                                                     .description = "number:one",
                                                     .count = 3,
                                                     .hitsEveryStep = true},
                                      .lineText = "caws ---> v, number:one, sem:(a_ caw).",
                                      .isEnabled = false};
        QCOMPARE(setup.entries(), std::vector{entry});
        QCOMPARE(setup.settings().unleashed, std::set{StepKind::Description});
        QCOMPARE(setup.settings().autoSkipped, std::set{StepKind::Lexicon});
    }
};

const bool storedSettingsTestIsRegistered = registerTest<StoredSettingsTest>();

} // namespace gramwright

#include "stored_settings_test.moc"
