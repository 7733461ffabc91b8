#include "app/ide/editing/edit_commands.h"

#include "app/ide/frame/dialogs.h"
#include "widgets/controls/actions.h"
#include "widgets/editor/find_bar.h"

namespace gramwright {
namespace {

QString tr(const char* text) {
    return Documents::tr(text);
}

/// An action on the current editor, which is off while there is none.
template <typename Command>
QAction* addEditorAction(Documents& documents, QMenu* menu, const ActionLook& look,
                         Command command) {
    QAction* action = makeAction(&documents, look, [&documents, command] {
        if (GrammarEditor* editor = documents.current())
            std::invoke(command, editor);
    });
    QObject::connect(&documents, &Documents::currentChanged, action,
                     [&documents, action] { action->setEnabled(documents.current() != nullptr); });
    menu->addAction(action);
    return action;
}

void askForLine(GrammarEditor* editor) {
    askForText(editor, tr("Go to Line"), tr("Line, from 1 to %1:").arg(editor->lines()), {},
               [editor](const QString& text) {
                   editor->showLocation({.line = std::clamp(text.toInt(), 1, editor->lines())});
                   editor->setFocus();
               });
}

} // namespace

void addSaveCommands(Documents& documents, const Menus& menus) {
    addEditorAction(documents, menus.file, {"save", tr("&Save"), QKeySequence::Save, "save"},
                    [&documents](GrammarEditor* editor) { documents.save({editor}); });
    addEditorAction(documents, menus.file, {"saveAll", tr("Save A&ll"), tr("Ctrl+Shift+S")},
                    [&documents](GrammarEditor*) { documents.save(documents.modifiedEditors()); });
    addEditorAction(documents, menus.file, {"saveCopy", tr("Save a Cop&y…")},
                    [](GrammarEditor* editor) { Documents::saveCopy(*editor); });
    addEditorAction(documents, menus.file, {"closeFile", tr("&Close File"), tr("Ctrl+W")},
                    [&documents](GrammarEditor* editor) { documents.closeEditor(editor); });
    menus.file->addSeparator();
}

void addEditCommands(Documents& documents, const Menus& menus) {
    const auto add = [&](const ActionLook& look, auto command) {
        return addEditorAction(documents, menus.edit, look, command);
    };
    // A key that is pressed in another panel must not change the text.
    const auto addLocal = [&](const ActionLook& look, auto command) {
        QAction* action = add(look, command);
        action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
        documents.addAction(action);
    };
    addLocal({"undo", tr("&Undo"), QKeySequence::Undo}, &GrammarEditor::undo);
    addLocal({"redo", tr("&Redo"), tr("Ctrl+Shift+Z")}, &GrammarEditor::redo);
    menus.edit->addSeparator();
    addLocal({"cut", tr("Cu&t"), QKeySequence::Cut}, &GrammarEditor::cut);
    addLocal({"copy", tr("&Copy"), QKeySequence::Copy}, &GrammarEditor::copy);
    addLocal({"paste", tr("&Paste"), QKeySequence::Paste}, &GrammarEditor::paste);
    menus.edit->addSeparator();
    addLocal({"comment", tr("Co&mment or Uncomment"), tr("Ctrl+/")}, &GrammarEditor::toggleComment);
    addLocal({"indent", tr("&Indent"), tr("Ctrl+]")},
             [](GrammarEditor* editor) { editor->shiftLines(+1); });
    addLocal({"unindent", tr("Uninde&nt"), tr("Ctrl+[")},
             [](GrammarEditor* editor) { editor->shiftLines(-1); });
    add({"foldClause", tr("Fo&ld or Unfold Clause"), tr("Ctrl+.")}, &GrammarEditor::toggleFold);
    add({"foldClauses", tr("Fold or Unfold &All"), tr("Ctrl+Shift+.")},
        [](GrammarEditor* editor) { editor->foldAll(); });
    menus.edit->addSeparator();

    FindBar& bar = documents.findBar();
    add({"find", tr("&Find and Replace…"), QKeySequence::Find, "search"},
        [&bar](GrammarEditor*) { bar.open(); });
    add({"findNext", tr("Find Ne&xt"), tr("F3")}, [&bar](GrammarEditor*) { bar.findNext(); });
    add({"findPrevious", tr("Find Pre&vious"), tr("Shift+F3")},
        [&bar](GrammarEditor*) { bar.findPrevious(); });
    add({"goToLine", tr("&Go to Line…"), tr("Ctrl+G")}, askForLine);
    add({"goToBracket", tr("Go to Matching &Bracket"), tr("Ctrl+M")},
        &GrammarEditor::moveToMatchingBrace);

    addEditorAction(documents, menus.view, {"focusEditor", tr("&Editor"), tr("Alt+0")},
                    [](GrammarEditor* editor) { editor->setFocus(); });
    addEditorAction(documents, menus.view, {"nextFile", tr("&Next File"), tr("Ctrl+PgDown")},
                    [&documents](GrammarEditor*) { documents.showNextTab(+1); });
    addEditorAction(documents, menus.view, {"previousFile", tr("Pre&vious File"), tr("Ctrl+PgUp")},
                    [&documents](GrammarEditor*) { documents.showNextTab(-1); });
    menus.view->addSeparator();
}

} // namespace gramwright
