#include "widgets/console/console_view.h"

#include "widgets/controls/layouts.h"
#include "widgets/style/fonts.h"

#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QRegularExpression>
#include <QScrollBar>

#include <algorithm>

namespace gramwright {

ConsoleView::ConsoleView(Source completions, QWidget* parent)
    : QWidget(parent),
      m_completions(std::move(completions)),
      m_transcript(new QPlainTextEdit),
      m_prompt(new QLabel),
      m_input(new QLineEdit) {
    setFont(codeFont());
    m_transcript->setAccessibleName(tr("Console"));
    m_transcript->setReadOnly(true);
    m_transcript->setFrameShape(QFrame::NoFrame);
    m_transcript->setLineWrapMode(QPlainTextEdit::NoWrap);
    m_transcript->setMaximumBlockCount(10'000);
    m_prompt->setTextFormat(Qt::PlainText);
    m_input->setAccessibleName(tr("Command"));
    m_input->installEventFilter(this);
    setFocusProxy(m_input);
    QVBoxLayout* column = stackIn(this, {m_transcript});
    column->addWidget(makeStrip({m_prompt, m_input}));
    connect(m_input, &QLineEdit::returnPressed, this, &ConsoleView::enter);
}

void ConsoleView::append(const QString& text) {
    constexpr int longestLine = 2000; // Laying out an endless line would take ever longer.
    if (text.isEmpty())
        return;
    QTextCursor end(m_transcript->document());
    end.movePosition(QTextCursor::End);
    end.insertText(end.positionInBlock() > longestLine ? '\n' + text : text);
    m_transcript->verticalScrollBar()->triggerAction(QScrollBar::SliderToMaximum);
}

QString ConsoleView::transcript() const {
    return m_transcript->toPlainText();
}

void ConsoleView::setPrompt(const QString& prompt, bool isForCommand) {
    m_prompt->setText(prompt.trimmed());
    m_isForCommand = isForCommand;
}

void ConsoleView::enter() {
    const QString line = m_input->text();
    if (m_isForCommand && !line.isEmpty() && m_history.value(m_history.size() - 1) != line)
        m_history << line;
    m_recalled = m_history.size();
    m_input->clear();
    emit lineEntered(line);
}

void ConsoleView::recall(int step) {
    m_recalled = std::clamp<qsizetype>(m_recalled + step, 0, m_history.size());
    m_input->setText(m_history.value(m_recalled));
}

/// Types as much as all candidates share, and lists them if that is nothing.
void ConsoleView::complete() {
    constexpr qsizetype mostListed = 60;
    static const QRegularExpression lastName("\\w*$",
                                             QRegularExpression::UseUnicodePropertiesOption);
    const QString prefix =
        lastName.match(m_input->text().first(m_input->cursorPosition())).captured();
    const QStringList names = m_completions(prefix);
    QString shared = names.value(0, prefix);
    for (const QString& name : names)
        shared.truncate(std::ranges::mismatch(std::as_const(shared), name).in2 - name.begin());
    if (shared.size() > prefix.size())
        m_input->insert(shared.mid(prefix.size()));
    else if (names.size() > 1)
        append(names.mid(0, mostListed).join("  ") + (names.size() > mostListed ? "  …\n" : "\n"));
}

bool ConsoleView::eventFilter(QObject* /*watched*/, QEvent* event) {
    const auto* press = dynamic_cast<QKeyEvent*>(event);
    if (press == nullptr || event->type() != QEvent::KeyPress)
        return false;
    if (press->key() == Qt::Key_Up || press->key() == Qt::Key_Down)
        recall(press->key() == Qt::Key_Up ? -1 : +1);
    else if (press->key() == Qt::Key_Tab && !m_input->text().isEmpty())
        complete();
    else
        return false;
    return true;
}

} // namespace gramwright
