#include "widgets/editor/completer.h"

#include <QGuiApplication>
#include <QPainter>

#include <algorithm>

namespace gramwright {
namespace {

constexpr qsizetype shortestPrefix = 3;
constexpr qsizetype mostOffered = 200;

} // namespace

Completer::Completer(GrammarEditor& editor, Source source)
    : QObject(&editor), m_editor(editor), m_source(std::move(source)) {
    editor.SendScintilla(GrammarEditor::SCI_AUTOCSETSEPARATOR, '\n');
    editor.SendScintilla(GrammarEditor::SCI_AUTOCSETORDER, GrammarEditor::SC_ORDER_PERFORMSORT);
    editor.SendScintilla(GrammarEditor::SCI_AUTOCSETMAXHEIGHT, 9);
    // Queued, because QScintilla's own handler closes the list that is open.
    connect(
        &editor, &QsciScintillaBase::SCN_CHARADDED, this, [this] { offer(false); },
        Qt::QueuedConnection);
}

void Completer::complete() {
    offer(true);
}

void Completer::offer(bool wasAskedFor) {
    const long caret = m_editor.SendScintilla(GrammarEditor::SCI_GETCURRENTPOS);
    const GrammarEditor::Name name = m_editor.nameAt(static_cast<int>(caret));
    const QString prefix = m_editor.text(name.begin, static_cast<int>(caret));
    const bool isMacro =
        m_editor.SendScintilla(GrammarEditor::SCI_GETCHARAT, name.begin - 1) == '@';
    const bool isWorthIt = name.role != TextRole::Comment && name.role != TextRole::Quoted &&
                           (isMacro || prefix.size() >= shortestPrefix);
    if (!wasAskedFor && !isWorthIt)
        return;

    QStringList entries;
    bool isWhole = false;
    for (const Completion& completion : m_source(prefix)) {
        if (isMacro != (completion.role == TextRole::Macro))
            continue;
        isWhole = isWhole || completion.name == prefix;
        const QString colon = completion.role == TextRole::Feature ? ":" : "";
        if (entries.size() < mostOffered)
            entries << completion.name + colon + '?' +
                           QString::number(static_cast<int>(completion.role));
    }
    // After a whole name, Enter must start a line and not take a longer name.
    if (entries.isEmpty() || (isWhole && !wasAskedFor)) {
        m_editor.cancelList();
        return;
    }
    m_editor.SendScintilla(GrammarEditor::SCI_SCROLLCARET);
    if (QGuiApplication::screenAt(m_editor.globalPointOf(name.begin)) == nullptr)
        return; // QScintilla 2.13 would crash.
    registerDots();
    m_editor.SendScintilla(GrammarEditor::SCI_AUTOCSHOW,
                           static_cast<std::size_t>(caret - name.begin),
                           entries.join('\n').toUtf8().constData());
}

void Completer::registerDots() {
    for (const TextRole role :
         {TextRole::Type, TextRole::Feature, TextRole::Macro, TextRole::Relation, TextRole::Word}) {
        QPixmap dot(12, 12);
        dot.fill(Qt::transparent);
        QPainter painter(&dot);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(Qt::NoPen);
        painter.setBrush(m_editor.lexer()->color(static_cast<int>(role)));
        painter.drawEllipse(2, 2, 8, 8);
        painter.end();
        m_editor.registerImage(static_cast<int>(role), dot);
    }
}

} // namespace gramwright
