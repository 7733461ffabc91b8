#include "widgets/editor/find_bar.h"

#include "widgets/controls/actions.h"
#include "widgets/editor/grammar_editor.h"

#include <QCheckBox>
#include <QHBoxLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

namespace gramwright {
namespace {

/// Leaves Scintilla's target on the match. It searches backwards if `to` is less than `from`.
bool searchBetween(GrammarEditor& editor, const QByteArray& sought, long from, long to) {
    editor.SendScintilla(GrammarEditor::SCI_SETTARGETRANGE, static_cast<unsigned long>(from), to);
    return editor.SendScintilla(GrammarEditor::SCI_SEARCHINTARGET,
                                static_cast<std::size_t>(sought.size()), sought.constData()) >= 0;
}

/// Returns where the new text ends.
long replaceTarget(GrammarEditor& editor, const QByteArray& text) {
    editor.SendScintilla(GrammarEditor::SCI_REPLACETARGET, static_cast<std::size_t>(text.size()),
                         text.constData());
    return editor.SendScintilla(GrammarEditor::SCI_GETTARGETEND);
}

} // namespace

FindBar::FindBar(QWidget* parent)
    : QWidget(parent),
      m_sought(new QLineEdit(this)),
      m_replacement(new QLineEdit(this)),
      m_wholeWords(new QCheckBox(tr("Whole words"), this)),
      m_report(new QLabel(this)) {
    m_sought->setObjectName("findText");
    m_sought->setPlaceholderText(tr("Find"));
    m_replacement->setObjectName("replacementText");
    m_replacement->setPlaceholderText(tr("Replace with"));

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 4, 4, 4);
    row->setSpacing(4);
    const auto addButton = [&](const ActionLook& look, auto slot) {
        row->addWidget(makeButton(makeAction(this, look, slot), this));
    };
    row->addWidget(m_sought, 1);
    addButton({.text = tr("Previous"), .icon = "previous"}, &FindBar::findPrevious);
    addButton({.text = tr("Next"), .icon = "next"}, &FindBar::findNext);
    row->addWidget(m_wholeWords);
    row->addWidget(m_replacement, 1);
    addButton({"replace", tr("Replace")}, &FindBar::replace);
    addButton({"replaceAll", tr("Replace All")}, &FindBar::replaceAll);
    row->addWidget(m_report);
    addButton({.text = tr("Close"), .icon = "close"}, &FindBar::dismiss);

    connect(m_sought, &QLineEdit::textEdited, this, [this] { find(Start::AtSelection); });
    connect(m_sought, &QLineEdit::returnPressed, this, &FindBar::findNext);
    connect(m_replacement, &QLineEdit::returnPressed, this, &FindBar::replace);
    hide();
}

void FindBar::setEditor(GrammarEditor* editor) {
    m_editor = editor;
    m_report->clear();
}

void FindBar::open() {
    if (!m_editor.isNull() && m_editor->hasSelectedText() &&
        !m_editor->selectedText().contains('\n'))
        m_sought->setText(m_editor->selectedText());
    show();
    m_sought->selectAll();
    m_sought->setFocus();
}

void FindBar::findNext() {
    find(Start::AfterSelection);
}

void FindBar::findPrevious() {
    find(Start::BeforeSelection);
}

/// Case tells a variable from a type, so it counts as soon as the text has a capital.
int FindBar::searchFlags() const {
    const bool hasCapital = m_sought->text() != m_sought->text().toLower();
    return (hasCapital ? GrammarEditor::SCFIND_MATCHCASE : 0) |
           (m_wholeWords->isChecked() ? GrammarEditor::SCFIND_WHOLEWORD : 0);
}

bool FindBar::find(Start start) {
    m_report->clear();
    const QByteArray sought = m_sought->text().toUtf8();
    if (!m_editor || sought.isEmpty())
        return false;

    GrammarEditor& editor = *m_editor;
    editor.SendScintilla(GrammarEditor::SCI_SETSEARCHFLAGS, searchFlags());
    const long from =
        editor.SendScintilla(start == Start::AfterSelection ? GrammarEditor::SCI_GETSELECTIONEND
                                                            : GrammarEditor::SCI_GETSELECTIONSTART);
    const long end = start == Start::BeforeSelection ? 0 : editor.length();
    if (!searchBetween(editor, sought, from, end) &&
        !searchBetween(editor, sought, editor.length() - end, end)) {
        m_report->setText(tr("Not found"));
        return false;
    }
    editor.SendScintilla(
        GrammarEditor::SCI_SETSEL,
        static_cast<unsigned long>(editor.SendScintilla(GrammarEditor::SCI_GETTARGETSTART)),
        editor.SendScintilla(GrammarEditor::SCI_GETTARGETEND));
    return true;
}

void FindBar::replace() {
    if (!m_editor)
        return;
    // Only a match that the user has seen selected is replaced.
    const auto selection = [this] {
        return std::pair(m_editor->SendScintilla(GrammarEditor::SCI_GETSELECTIONSTART),
                         m_editor->SendScintilla(GrammarEditor::SCI_GETSELECTIONEND));
    };
    const auto seen = selection();
    if (!find(Start::AtSelection) || selection() != seen)
        return;
    m_editor->SendScintilla(GrammarEditor::SCI_GOTOPOS,
                            replaceTarget(*m_editor, m_replacement->text().toUtf8()));
    findNext();
}

void FindBar::replaceAll() {
    const QByteArray sought = m_sought->text().toUtf8();
    if (!m_editor || sought.isEmpty())
        return;
    m_editor->SendScintilla(GrammarEditor::SCI_SETSEARCHFLAGS, searchFlags());
    int count = 0;
    m_editor->beginUndoAction();
    for (long from = 0; searchBetween(*m_editor, sought, from, m_editor->length()); ++count)
        from = replaceTarget(*m_editor, m_replacement->text().toUtf8());
    m_editor->endUndoAction();
    m_report->setText(tr("%1 replaced").arg(count));
}

void FindBar::dismiss() {
    hide();
    if (m_editor)
        m_editor->setFocus();
}

bool FindBar::event(QEvent* event) {
    const auto* key = dynamic_cast<QKeyEvent*>(event);
    if (key == nullptr || key->key() != Qt::Key_Escape)
        return QWidget::event(event);
    if (event->type() == QEvent::KeyPress)
        dismiss();
    event->accept(); // Also claims the key from the window's shortcuts.
    return true;
}

} // namespace gramwright
