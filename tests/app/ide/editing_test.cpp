#include "app/ide/editing/recovery.h"
#include "tests/app/ide/driver.h"
#include "tests/app/ide/grammars.h"
#include "tests/support/large_lexicon.h"
#include "tests/support/text_checks.h"
#include "tests/widgets/all_tests.h"
#include "widgets/controls/banner.h"
#include "widgets/problems/problem_list.h"

#include <QAbstractItemModelTester>
#include <QTest>

namespace gramwright {

class EditingTest : public QObject {
    Q_OBJECT

private slots:
    void aProjectsFaultyRootIsAProblem() {
        Driver ide;
        ide.folder().write("g.pl", smallGrammar);
        ide.folder().write("g.gramwright", "gramwright-project 1\nfile = g.pl\nroot = @sentense\n");
        ide.open({ide.path("g.gramwright")});
        auto& problems = ide.find<ProblemList>();
        QCOMPARE(problems.model()->rowCount(), 1);
        Driver::click(problems, problems.model()->index(0, 0));
        QVERIFY(ide.editor().path().endsWith("g.gramwright"));
    }

    void aTypoIsUnderlinedListedAndMended() {
        Driver ide;
        ide.openGrammar(smallGrammar, "birds sings");
        QVERIFY(ide.tree().picture().isEmpty());

        ide.select("vp, @one");
        ide.type("vp, number:plurel");
        QVERIFY(ide.window().runner().isStale());
        ide.settle();
        auto& problems = ide.find<ProblemList>();
        QCOMPARE(problems.model()->rowCount(), 1);
        QVERIFY(ide.editor().hasProblemMark(8));
        const auto typo = static_cast<int>(ide.editor().utf8().find("plurel"));
        QVERIFY(ide.editor().problemsAt(typo).value(0).contains("plural"));

        ide.press("Ctrl+Home");
        Driver::click(problems, problems.model()->index(0, 0));
        QCOMPARE(ide.editor().nameAtCaret().text, "plurel");
        ide.press("Ctrl+Shift+Right");
        ide.type("plural");
        ide.settle();
        QCOMPARE(problems.model()->rowCount(), 0);
        QVERIFY(wordsIn(ide.tree()).contains("sings"));
        QVERIFY(!ide.window().runner().isStale());
        COMPARE_TEXT(ide.folder().read("grammar.pl"), smallGrammar);
    }

    void anEditInALargeLexiconIsCheckedBeforeTheWholeIsCompiled() {
        Driver ide;
        ide.openGrammar(largeLexicon(5000));
        const Workspace& workspace = ide.window().workspace();
        QString seen;
        connect(&workspace, &Workspace::problemsChanged, this, [&] {
            seen += QString("%1 listed, %2 compiled; ")
                        .arg(ide.find<ProblemList>().model()->rowCount())
                        .arg(workspace.errorCount());
        });
        ide.select("@noun(a_ noun500)");
        ide.type("7");
        ide.settle();
        QCOMPARE(seen, "1 listed, 0 compiled; 1 listed, 1 compiled; ");
    }

    void completesAFeatureAndGoesToItsDefinition() {
        Driver ide;
        ide.openExample("english");
        ide.editor().setFocus();
        ide.press("Ctrl+End");
        ide.type("odd ---> word, cat:head:modifie");
        QVERIFY(ide.editor().isListActive());
        ide.press("Down");
        ide.press("Return");
        const int line = ide.editor().caret().line;
        QCOMPARE(ide.editor().text(line - 1), "odd ---> word, cat:head:modifies:");

        ide.press("Left");
        ide.press("F12");
        QVERIFY(ide.editor().text(ide.editor().caret().line - 1).contains("intro [modifies:"));
        ide.press("Ctrl+F12");
        QCOMPARE(ide.editor().caret().line, line);
    }

    void tooltipsExplainNames() {
        Driver ide;
        ide.openGrammar(smallGrammar);
        const auto tipAt = [&](const char* text) {
            return ide.editor().toolTipAt(static_cast<int>(smallGrammar.find(text)));
        };
        QVERIFY(tipAt("one.").contains("macro number:singular"));
        QVERIFY(tipAt("np, @").contains("NUMBER"));
        QVERIFY(tipAt("number:plural").contains("feature of <i>cat</i>"));
        QVERIFY(tipAt("number sub").contains("plural"));
    }

    void findsUsesAndRenamesAFeatureButNotTheTypeOfItsName() {
        Driver ide;
        ide.folder().write("g.pl", smallGrammar);
        ide.open(
            {ide.folder()
                 .write("g.gramwright", "gramwright-project 1\nfile = g.pl\nroot = number:number\n")
                 .c_str()},
            "kim sings");
        ide.select("number:singular");
        ide.press("Left");
        ide.press("Shift+F12");
        QCOMPARE(ide.find<ItemList>("places").model()->rowCount(), 7);

        ide.press("F2");
        ide.type("Zahl");
        ide.press("Return");
        QTRY_COMPARE(ide.editor().text().count("'Zahl':"), 7);
        ide.settle();
        QCOMPARE(ide.window().workspace().errorCount(), 0U);
        COMPARE_TEXT(ide.window().workspace().project().root, "'Zahl':number");
        ide.run("parse", "kim sings");
        QVERIFY(wordsIn(ide.find<MatrixView>("nodeMatrix")).contains("ZAHL"));
    }

    void theOutlineLeadsToAWord() {
        Driver ide;
        ide.openGrammar(smallGrammar);
        const QAbstractItemModelTester tester(ide.find<ItemList>("names").model());
        ide.press("Alt+2");
        ide.type("bird");
        ide.press("Return");
        QCOMPARE(ide.editor().caret().line, 7);
    }

    void whatCompiledStillRuns() {
        Driver ide;
        ide.openGrammar(std::string(smallGrammar) + "lee ---> (np.\n", "kim sings");
        QVERIFY(wordsIn(ide.tree()).contains("kim"));
        QVERIFY(ide.text("runMessage").contains("1 error"));
    }

    void closingAsksBeforeLosingEdits() {
        Driver ide;
        ide.openGrammar(smallGrammar);
        ide.select("kim");
        ide.type("lee");
        ide.press("Ctrl+Shift+W");
        ide.clickButton("Cancel");
        QVERIFY(ide.window().isVisible());
        ide.press("Ctrl+Shift+W");
        ide.clickButton("Save");
        QTRY_VERIFY(!ide.window().isVisible());
        VERIFY_CONTAINS(ide.folder().read("grammar.pl"), "lee --->");
    }

    void offersUtf8ForALetterThatTheEncodingLacks() {
        Driver ide;
        ide.openGrammar("% \xE9\n" + std::string(smallGrammar));
        ide.select("kim");
        ide.type("日");
        ide.press("Ctrl+S");
        ide.clickButton("Save as UTF-8");
        QTRY_VERIFY(ide.folder().read("grammar.pl").starts_with("% é"));
    }

    void followsAFileThatChangesOnDisk() {
        Driver ide;
        ide.openGrammar(smallGrammar, "lee sings");
        QVERIFY(ide.text("runMessage").contains("lee"));
        ide.folder().write("grammar.pl", std::string(smallGrammar) + "lee ---> np.\n");
        QTRY_VERIFY(wordsIn(ide.tree()).contains("lee"));

        ide.select("kim");
        ide.type("mine");
        ide.folder().write("grammar.pl", "% theirs\n");
        ide.clickButton("Keep My Edits");
        QVERIFY(ide.editor().text().contains("mine"));
    }

    void recoversUnsavedText() {
        Driver ide;
        ide.openGrammar(smallGrammar);
        ide.select("kim");
        ide.type("größe");
        const QString copy = ide.find<Recovery>().path();
        const auto isStored = [&] {
            return QString(ide.folder().read(copy.toStdString()).c_str()).contains("größe");
        };
        QTRY_VERIFY(isStored());
        ide.crash();

        ide.open({ide.path("grammar.pl")}, "größe sings");
        QVERIFY(wordsIn(ide.tree()).contains("größe"));
        QVERIFY(ide.find<Documents>().banner().text().contains("recovered"));
        ide.window().close();
        ide.clickButton("Discard");
        QTRY_VERIFY(!QFile::exists(copy));
    }

    void replacesOverTheProject() {
        Driver ide;
        const QString more =
            ide.folder().write("more.pl", "größe ---> np. sung ---> vp.\n").c_str();
        ide.open({ide.folder().write("grammar.pl", smallGrammar).c_str(), more});
        ide.press("Ctrl+Shift+F");
        ide.type("vp");
        QTRY_COMPARE(ide.find<ItemList>("places").model()->rowCount(), 5);
        ide.press("Tab");
        ide.press("Tab");
        ide.type("verbal");
        ide.trigger("replaceInProject");
        QTRY_COMPARE(ide.find<Documents>().modifiedEditors().size(), 2);
        ide.press("Ctrl+Shift+S");
        COMPARE_TEXT(ide.folder().read("more.pl"), "größe ---> np. sung ---> verbal.\n");
    }

    void theProjectFileIsEditedLikeAnyOther() {
        Driver ide;
        ide.openExample("english");
        ide.trigger("editProject");
        ide.select("label VP =");
        ide.type("label Pred =");
        ide.settle();
        QVERIFY(wordsIn(ide.tree()).contains("Pred"));
        ide.select("dialect");
        ide.type("dailect");
        ide.settle();
        QVERIFY(ide.editor().hasProblemMark(ide.editor().caret().line));
    }
};

const bool editingTestIsRegistered = registerTest<EditingTest>();

} // namespace gramwright

#include "editing_test.moc"
