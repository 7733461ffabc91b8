#include "app/ide/model/examples.h"
#include "tests/app/ide/driver.h"
#include "tests/app/ide/grammars.h"
#include "tests/widgets/all_tests.h"
#include "widgets/manual/manual_page.h"
#include "widgets/style/flat_style.h"

#include <QApplication>
#include <QComboBox>
#include <QDockWidget>
#include <QMenu>
#include <QScrollBar>
#include <QSettings>
#include <QStringEncoder>
#include <QTest>
#include <QTextBlock>
#include <Qsci/qscicommandset.h>

namespace gramwright {

class WindowTest : public QObject {
    Q_OBJECT

private slots:
    void everyExampleOpensWithASentenceDrawn() {
        QVERIFY(exampleNames().contains("english"));
        for (const QString& name : exampleNames()) {
            Driver ide;
            ide.openExample(name);
            QVERIFY2(!ide.tree().picture().isEmpty(), qPrintable(name + ide.text("runMessage")));
        }
    }

    void anEditedExampleIsNotOverwritten() {
        const Driver ide;
        const QString first = copyOfExample("english", ExampleCopy::Untouched);
        ide.folder().write(first.toStdString(), "mine");
        QVERIFY(copyOfExample("english", ExampleCopy::Untouched) != first);
        QCOMPARE(copyOfExample("english", ExampleCopy::AsLeft), first);
        QCOMPARE(ide.folder().read(first.toStdString()), "mine");
    }

    void aNewGrammarGetsAWindowOfItsOwn() {
        Driver ide;
        ide.openExample("english");
        ide.press("Ctrl+N");
        ide.chooseFile(ide.path("new.pl"));
        QTRY_VERIFY(QApplication::activeWindow() &&
                    QApplication::activeWindow()->windowTitle().startsWith("new"));
        const std::unique_ptr<MainWindow> second(MainWindow::open({ide.path("new.pl")}));
        QTRY_COMPARE(second->workspace().compilation().lexicalEntries, 4U);
        QVERIFY(ide.window().isVisible());
    }

    void aMissingFileIsAProblemLikeAnyOther() {
        Driver ide;
        ide.open({ide.path("absent.gramwright")}, "kim");
        QCOMPARE(ide.window().workspace().errorCount(), 1U);
        QVERIFY(ide.text("runMessage").contains("did not compile"));
    }

    void reopensWithTheSameLayoutAndHistory() {
        Driver ide;
        ide.openGrammar(smallGrammar, "kim sings");
        ide.run("parse", "birds sing");
        const auto problems = [&] { return &ide.find<QDockWidget>("problemsDock"); };
        ide.window().addDockWidget(Qt::LeftDockWidgetArea, problems());
        ide.window().close();

        ide.open({ide.path("grammar.pl")});
        QCOMPARE(ide.window().dockWidgetArea(problems()), Qt::LeftDockWidgetArea);
        QVERIFY(wordsIn(ide.tree()).contains("birds"));
        QCOMPARE(ide.find<QComboBox>("input").itemText(1), "kim sings");

        QSettings().setValue("window/layout", ide.window().saveState(-1));
        ide.open({ide.path("grammar.pl")});
        QCOMPARE(ide.window().dockWidgetArea(problems()), Qt::BottomDockWidgetArea);
    }

    void aLayoutFromBeforeTheDebuggerIsKept() {
        Driver ide;
        ide.openGrammar(smallGrammar);
        const auto dock = [&](const char* name) { return &ide.find<QDockWidget>(name); };
        ide.window().addDockWidget(Qt::LeftDockWidgetArea, dock("problemsDock"));
        for (QDockWidget* younger : {dock("whyNotDock"), dock("debuggerDock")})
            ide.window().removeDockWidget(younger);
        QByteArray layout = ide.window().saveState(1);
        for (const QString name : {"whyNotDock", "debuggerDock", "debugBar"}) {
            const auto stored = [](const QString& text) {
                return QByteArray(QStringEncoder(QStringEncoder::Utf16BE)(text));
            };
            layout.replace(stored(name), stored(name.toUpper()));
        }
        QSettings().setValue("window/layout", layout);

        ide.open({ide.path("grammar.pl")}, "kim sings");
        QCOMPARE(ide.window().dockWidgetArea(dock("problemsDock")), Qt::LeftDockWidgetArea);
        QVERIFY(ide.window().tabifiedDockWidgets(dock("chartDock")).contains(dock("debuggerDock")));
        QVERIFY(!ide.find<QWidget>("debugBar").isVisible());
        ide.move("debug");
        QTRY_VERIFY(ide.find<QWidget>("debugBar").y() > ide.find<QWidget>("runBar").y());
    }

    void aPanelIsMaximisedAndPutBack() {
        Driver ide;
        ide.openGrammar(smallGrammar, "kim sings");
        const QSize before = ide.tree().size();
        ide.press("F11");
        QTRY_VERIFY(ide.tree().width() > 2 * before.width() && !ide.editor().isVisible());
        ide.press("F11");
        QTRY_COMPARE(ide.tree().size(), before);
        QVERIFY(ide.editor().isVisible());
    }

    void theDarkThemeReachesTheEditor() {
        Driver ide;
        ide.openGrammar(smallGrammar);
        ide.trigger("darkTheme");
        const QColor paper = ide.editor().lexer()->paper(0);
        applyTheme(Theme::Light);
        QCOMPARE(paper, color(Ink::Paper, Theme::Dark));
    }

    void helpOpensTheManualAndItsLinksLead() {
        Driver ide;
        ide.openGrammar(smallGrammar);
        ide.press("F1");
        auto& page = ide.find<ManualPage>();
        QVERIFY(page.isVisible() && page.toPlainText().startsWith("The IDE"));
        const QUrl picture("../resources/screenshots/window.png");
        QVERIFY(!page.loadResource(QTextDocument::ImageResource, picture).value<QImage>().isNull());

        emit page.anchorClicked(QUrl("command-line.md#exit-status"));
        QVERIFY(page.verticalScrollBar()->value() > 0);
        auto& contents = ide.find<QAbstractItemView>("manualContents");
        QCOMPARE(contents.currentIndex().data(), "The command line");
        for (int row = 0; row < contents.model()->rowCount(); ++row) {
            const QModelIndex title = contents.model()->index(row, 0);
            Driver::click(contents, title);
            QCOMPARE(page.document()->firstBlock().text(), title.data().toString());
        }
        ide.trigger("debuggerManual");
        QVERIFY(page.toPlainText().contains("Creep"));
    }

    void noKeyHasTwoMeanings() {
        Driver ide;
        ide.openGrammar(smallGrammar);
        QSet<QKeySequence> shortcuts;
        for (const QAction* action : ide.window().findChildren<QAction*>()) {
            for (const QKeySequence& keys : action->shortcuts()) {
                QVERIFY2(!shortcuts.contains(keys), qPrintable(keys.toString()));
                shortcuts << keys;
                const bool isTheEditors =
                    action->shortcutContext() != Qt::WindowShortcut || keys == Qt::Key_Escape;
                QVERIFY2(isTheEditors ||
                             !ide.editor().standardCommands()->boundTo(keys[0].toCombined()),
                         qPrintable(keys.toString()));
            }
        }
    }
};

const bool windowTestIsRegistered = registerTest<WindowTest>();

} // namespace gramwright

#include "window_test.moc"
