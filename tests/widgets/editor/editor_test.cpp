#include "engine/workbench/highlight.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/text_checks.h"
#include "tests/support/ways_to_save.h"
#include "tests/widgets/all_tests.h"
#include "widgets/editor/completer.h"
#include "widgets/editor/find_bar.h"
#include "widgets/editor/grammar_editor.h"

#include <QAction>
#include <QApplication>
#include <QContextMenuEvent>
#include <QLineEdit>
#include <QMenu>
#include <QTest>

namespace gramwright {

class EditorTest : public QObject {
    Q_OBJECT

    static std::unique_ptr<GrammarEditor> editorWith(const QString& text) {
        auto editor = std::make_unique<GrammarEditor>(
            [](std::string_view part) { return highlight(part, "ale"); });
        editor->setText(text);
        editor->recolor();
        return editor;
    }

private slots:
    void savesInTheFormatThatItFound_data() {
        QTest::addColumn<QByteArray>("before");
        QTest::addColumn<QByteArray>("after");
        QTest::newRow("Latin-1, CR LF")
            << QByteArray("gr\xF6\xDF.\r\n") << QByteArray("x\r\ngr\xF6\xDF.\r\n");
        QTest::newRow("UTF-8 with a mark")
            << QByteArray("\xEF\xBB\xBFy\n") << QByteArray("\xEF\xBB\xBFx\ny\n");
        QTest::newRow("UTF-16") << QByteArray("\xFF\xFEy\0", 4)
                                << QByteArray("\xFF\xFEx\0\n\0y\0", 8);
    }

    void savesInTheFormatThatItFound() {
        QFETCH(QByteArray, before);
        QFETCH(QByteArray, after);
        const ScratchFolder folder;
        const auto editor = editorWith({});
        editor->load(folder.write("g.pl", before.toStdString()).c_str());
        editor->insertAt("x\n", 0, 0);
        editor->save();
        QCOMPARE(QByteArray::fromStdString(folder.read("g.pl")), after);
        QVERIFY(!editor->isModified() && !editor->changedOnDisk());
    }

    void unchangedTextIsSavedByteForByte_data() {
        QTest::addColumn<QByteArray>("bytes");
        for (const auto& [way, bytes] : waysToSave("niña ---> né.\ngröße ---> n.\n"))
            QTest::newRow(way.c_str()) << QByteArray::fromStdString(bytes);
        QTest::newRow("UTF-16, cut short") << QByteArray("\xFF\xFEy\0z", 5);
        QTest::newRow("mixed line ends") << QByteArray("a.\r\nb.\nc.\r\n");
        QTest::newRow("a stray byte") << QByteArray("größe. % \xE9\n");
    }

    void unchangedTextIsSavedByteForByte() {
        QFETCH(QByteArray, bytes);
        const ScratchFolder folder;
        const auto editor = editorWith({});
        editor->load(folder.write("with space/g.pl", bytes.toStdString()).c_str());
        editor->insertAt("x", 0, 0);
        editor->save();
        editor->undo();
        editor->save();
        QCOMPARE(QByteArray::fromStdString(folder.read("with space/g.pl")), bytes);
    }

    void aFileBeyondTheLimitIsRefusedAndTheTextStays() {
        const ScratchFolder folder;
        const auto editor = editorWith("kept.");
        editor->setLargestFile(4);
        VERIFY_CONTAINS(messageThrownBy<FileError>(
                            [&] { editor->load(folder.write("g.pl", "word.").c_str()); }),
                        "file size limit of 4");
        QCOMPARE(editor->text(), "kept.");
    }

    void aLetterThatTheEncodingLacksLeavesTheFileWhole() {
        const ScratchFolder folder;
        const auto editor = editorWith({});
        editor->load(folder.write("g.pl", "\xF6.").c_str());
        editor->append("日");
        QVERIFY(!messageThrownBy<FileError>([&] { editor->save(); }).empty());
        QVERIFY(editor->isModified() && folder.read("g.pl") == "\xF6.");
    }

    void aRightClickInTheGutterOpensNoMenu() {
        const auto editor = editorWith("a ---> b.");
        editor->show();
        const auto opensMenu = [&](int x) {
            QContextMenuEvent click(QContextMenuEvent::Mouse, {x, 5}, {x, 5});
            QApplication::sendEvent(editor->viewport(), &click);
            return editor->findChild<QMenu*>() != nullptr;
        };
        QVERIFY(!opensMenu(5));
        QVERIFY(opensMenu(editor->width() / 2));
    }

    void aPlaceOutOfSightIsBroughtToTheMiddle() {
        const auto editor = editorWith(QString("a ---> b.\n").repeated(500));
        editor->resize(400, 400);
        editor->show();
        const long half = editor->SendScintilla(QsciScintilla::SCI_LINESONSCREEN) / 2;
        for (const int line : {400, 100}) {
            editor->showLocation({.line = line, .column = 1});
            QCOMPARE(editor->firstVisibleLine(), line - 1 - half);
        }
    }

    void coloursAnewWhenACommentOpensAbove() {
        const auto editor = editorWith("a ---> b.\nc ---> f:X.\n");
        QCOMPARE(editor->nameAt(17).role, TextRole::Feature);
        editor->insertAt("/* */", 0, 0);
        editor->append("*/");
        editor->replaceAt({{.line = 1, .column = 4, .endLine = 1, .endColumn = 6}}, "");
        QCOMPARE(editor->nameAt(20).role, TextRole::Comment);
    }

    void underlinesCountLettersAndFollowEdits() {
        const auto editor = editorWith("größe ---> nuon.");
        editor->setProblems({{.location = {.line = 1, .column = 12, .endLine = 1, .endColumn = 16},
                              .message = "no <b>"}});
        QVERIFY(editor->problemsAt(12).isEmpty());
        QCOMPARE(editor->problemsAt(13), QStringList{"no <b>"});
        QCOMPARE(editor->nameAt(4).text, "größe");
        editor->insertAt("\n", 0, 0);
        QCOMPARE(editor->toolTipAt(17), "<p>no &lt;b&gt;</p>");
    }

    void indentsByTheClause() {
        const auto editor = editorWith({});
        QTest::keyClicks(editor.get(), "s rule\r(a,\rb) ===>\rcat> c.\rx");
        QCOMPARE(editor->text(), "s rule\n    (a,\n     b) ===>\n     cat> c.\nx");
    }

    void foldsAClauseAndOpensItForAPlace() {
        const auto editor = editorWith("a.\ns rule a\n  ===>\n  cat> b.\nnext.\n");
        const auto isVisible = [&](int line) {
            return editor->SendScintilla(GrammarEditor::SCI_GETLINEVISIBLE, line) != 0;
        };
        editor->setCursorPosition(2, 0);
        editor->toggleFold();
        QVERIFY(isVisible(1) && !isVisible(2) && !isVisible(3) && isVisible(4));
        editor->showLocation({.line = 4, .column = 3});
        QVERIFY(isVisible(3));
    }

    void completesOnlyWhereThereIsAScreen() {
        const auto editor = editorWith("x ---> @");
        Completer completer(*editor, [](const QString&) {
            return std::vector<Completion>{{"noun", TextRole::Macro}, {"number", TextRole::Type}};
        });
        editor->setCursorPosition(0, 8);
        editor->move(50'000, 0);
        editor->show();
        completer.complete();
        QVERIFY(!editor->isListActive());
        editor->move(0, 0);
        completer.complete();
        QTest::keyClick(editor.get(), Qt::Key_Tab);
        QCOMPARE(editor->text(), "x ---> @noun");
    }

    void commentsAndUncomments() {
        const auto editor = editorWith("a.\n\nb.\n");
        editor->selectAll();
        editor->toggleComment();
        QCOMPARE(editor->text(), "% a.\n\n% b.\n");
        editor->selectAll();
        editor->toggleComment();
        QCOMPARE(editor->text(), "a.\n\nb.\n");
    }

    void findingFoldsCaseInEveryScript() {
        const auto editor = editorWith("𝜆 Über überall ÜBER");
        FindBar bar;
        bar.setEditor(editor.get());
        bar.findChild<QLineEdit*>("findText")->setText("über");
        bar.findNext();
        QCOMPARE(editor->selectedText(), "Über");
        bar.findPrevious();
        QCOMPARE(editor->selectedText(), "ÜBER");
        bar.findChild<QLineEdit*>("replacementText")->setText("ob");
        bar.findChild<QAction*>("replaceAll")->trigger();
        QCOMPARE(editor->text(), "𝜆 ob oball ob");
    }

    void replacesAllAsOneEdit() {
        const auto editor = editorWith("Head head Head");
        FindBar bar;
        bar.setEditor(editor.get());
        QTest::keyClicks(bar.findChild<QLineEdit*>("findText"), "Head");
        QTest::keyClicks(bar.findChild<QLineEdit*>("replacementText"), "HeadHead");
        bar.findChild<QAction*>("replaceAll")->trigger();
        QCOMPARE(editor->text(), "HeadHead head HeadHead");
        editor->undo();
        QCOMPARE(editor->text(), "Head head Head");
    }
};

const bool editorTestIsRegistered = registerTest<EditorTest>();

} // namespace gramwright

#include "editor_test.moc"
