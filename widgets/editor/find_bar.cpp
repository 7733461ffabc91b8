#include "widgets/editor/find_bar.h"

#include "widgets/controls/actions.h"
#include "widgets/editor/grammar_editor.h"

#include <QCheckBox>
#include <QHBoxLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QRegularExpression>
#include <QToolButton>

#include <algorithm>

namespace gramwright {
namespace {

/// In bytes, as Scintilla counts.
struct Match {
    long begin = 0;
    long end = 0;

    bool operator==(const Match&) const = default;
};

/// Scintilla's own search folds the case of ASCII letters only.
std::vector<Match> matchesIn(const GrammarEditor& editor, const QRegularExpression& pattern) {
    const QString text = QString::fromStdString(editor.utf8());
    qsizetype passed = 0;
    long bytes = editor.length() - text.toUtf8().size(); // Qt drops a byte-order mark.
    const auto positionOf = [&](qsizetype offset) {
        bytes += QStringView(text).sliced(passed, offset - passed).toUtf8().size();
        passed = offset;
        return bytes;
    };
    std::vector<Match> matches;
    for (const QRegularExpressionMatch& match : pattern.globalMatch(text))
        matches.push_back({positionOf(match.capturedStart()), positionOf(match.capturedEnd())});
    return matches;
}

/// Returns where the new text ends.
long replaceMatch(GrammarEditor& editor, Match match, const QByteArray& text) {
    editor.SendScintilla(GrammarEditor::SCI_SETTARGETRANGE, static_cast<unsigned long>(match.begin),
                         match.end);
    editor.SendScintilla(GrammarEditor::SCI_REPLACETARGET, static_cast<std::size_t>(text.size()),
                         text.constData());
    return editor.SendScintilla(GrammarEditor::SCI_GETTARGETEND);
}

Match selectionOf(const GrammarEditor& editor) {
    return {editor.SendScintilla(GrammarEditor::SCI_GETSELECTIONSTART),
            editor.SendScintilla(GrammarEditor::SCI_GETSELECTIONEND)};
}

} // namespace

QRegularExpression searchPattern(const QString& text, bool wholeWords) {
    const QString literal = QRegularExpression::escape(text);
    QRegularExpression::PatternOptions options = QRegularExpression::UseUnicodePropertiesOption;
    options.setFlag(QRegularExpression::CaseInsensitiveOption, text == text.toLower());
    return QRegularExpression(wholeWords ? "(?<!\\w)" + literal + "(?!\\w)" : literal, options);
}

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

QRegularExpression FindBar::pattern() const {
    return searchPattern(m_sought->text(), m_wholeWords->isChecked());
}

bool FindBar::find(Start start) {
    m_report->clear();
    if (m_editor.isNull() || m_sought->text().isEmpty())
        return false;
    const std::vector<Match> matches = matchesIn(*m_editor, pattern());
    if (matches.empty()) {
        m_report->setText(tr("Not found"));
        return false;
    }

    const Match selection = selectionOf(*m_editor);
    const long from = start == Start::AfterSelection ? selection.end : selection.begin;
    const auto next = std::ranges::lower_bound(matches, from, {}, &Match::begin) - matches.begin();
    // The search goes round at either end.
    const auto step = start == Start::BeforeSelection ? std::ssize(matches) - 1 : 0;
    const Match found = matches[static_cast<std::size_t>(next + step) % matches.size()];
    m_editor->SendScintilla(GrammarEditor::SCI_SETSEL, static_cast<unsigned long>(found.begin),
                            found.end);
    return true;
}

void FindBar::replace() {
    if (!m_editor)
        return;
    // Only a match that the user has seen selected is replaced.
    const Match seen = selectionOf(*m_editor);
    if (!find(Start::AtSelection) || selectionOf(*m_editor) != seen)
        return;
    m_editor->SendScintilla(GrammarEditor::SCI_GOTOPOS,
                            replaceMatch(*m_editor, seen, m_replacement->text().toUtf8()));
    findNext();
}

void FindBar::replaceAll() {
    if (m_editor.isNull() || m_sought->text().isEmpty())
        return;
    const std::vector<Match> matches = matchesIn(*m_editor, pattern());
    m_editor->beginUndoAction();
    long growth = 0;
    for (const Match& match : matches) {
        const Match moved{match.begin + growth, match.end + growth};
        growth = replaceMatch(*m_editor, moved, m_replacement->text().toUtf8()) - match.end;
    }
    m_editor->endUndoAction();
    m_report->setText(tr("%1 replaced").arg(matches.size()));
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
