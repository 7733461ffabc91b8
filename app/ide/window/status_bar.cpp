#include "app/ide/window/status_bar.h"

#include "engine/workbench/dialect_traits.h"
#include "widgets/controls/wording.h"

#include <QLabel>
#include <QToolButton>

namespace gramwright {

StatusBar::StatusBar(const Workspace& workspace, const Runner& runner, const Documents& documents,
                     QMenu& dialects, QWidget* parent)
    : QStatusBar(parent),
      m_workspace(workspace),
      m_runner(runner),
      m_documents(documents),
      m_dialect(new QToolButton(this)),
      m_file(addField("fileStatus")),
      m_grammar(addField("grammarStatus")),
      m_run(addField("runStatus")),
      m_caret(addField("caretStatus")) {
    setSizeGripEnabled(false);
    m_dialect->setObjectName("dialectStatus");
    m_dialect->setToolTip(tr("The grammar's formalism. Click to choose another."));
    m_dialect->setAutoRaise(true);
    m_dialect->setPopupMode(QToolButton::InstantPopup);
    m_dialect->setMenu(&dialects);
    addWidget(m_dialect);
    addWidget(m_file);
    addWidget(m_grammar);
    addWidget(m_run);
    addPermanentWidget(m_caret);

    connect(&workspace, &Workspace::compiled, this, &StatusBar::refresh);
    connect(&workspace, &Workspace::busyChanged, this, &StatusBar::refresh);
    connect(&runner, &Runner::stateChanged, this, &StatusBar::refresh);
    connect(&documents, &Documents::currentChanged, this, &StatusBar::refresh);
    connect(&documents, &Documents::editorAdded, this, [this](GrammarEditor* editor) {
        connect(editor, &GrammarEditor::cursorPositionChanged, this,
                [this] { m_caret->setText(caretText()); });
    });
}

QLabel* StatusBar::addField(const char* name) {
    auto* field = new QLabel(this);
    field->setObjectName(name);
    field->setTextFormat(Qt::PlainText);
    field->setContentsMargins(8, 1, 12, 1);
    field->setMinimumWidth(1); // Long text must not widen the window.
    return field;
}

QString StatusBar::fileText() const {
    QStringList parts;
    if (const GrammarEditor* editor = m_documents.current()) {
        const TextFormat& format = editor->format();
        parts << QString::fromStdString(std::string(encodingName(format)));
        if (format.lineEnding != LineEnding::Lf)
            parts << (format.lineEnding == LineEnding::CrLf ? "CR LF" : "CR");
    }
    return parts.join(", ");
}

QString StatusBar::caretText() const {
    const GrammarEditor* editor = m_documents.current();
    if (editor == nullptr)
        return {};
    const Location caret = editor->caret();
    return tr("Line %1, column %2").arg(caret.line).arg(caret.column);
}

QString StatusBar::grammarText() const {
    const Compilation& compilation = m_workspace.compilation();
    if (m_workspace.isCompiling() && !m_workspace.isCurrent())
        return tr("Compiling…");
    if (compilation.stopped)
        return tr("Compiling was stopped");
    if (!compilation.grammar)
        return tr("The grammar does not compile");
    if (compilation.lexicalEntries == 0 && compilation.rules == 0) // A program of clauses.
        return tr("Compiled in %1").arg(durationText(compilation.seconds));
    return tr("%1, %2, compiled in %3")
        .arg(counted(compilation.lexicalEntries, tr("entry"), tr("entries")),
             counted(compilation.rules, tr("rule"), tr("rules")),
             durationText(compilation.seconds));
}

QString StatusBar::runText() const {
    const RunRecord& run = m_runner.run();
    if (m_runner.isRunning())
        return tr("Running…");
    if (!run.finished)
        return {};
    if (run.answer.failure && run.answer.failure->kind == Failure::Kind::Stopped)
        return tr("Stopped");
    const QString time = durationText(run.answer.seconds);
    if (run.request.command != Command::Parse)
        return counted(run.size(), tr("result"), tr("results")) + ", " + time;
    const QString readings = run.size() == std::numeric_limits<std::uint64_t>::max()
                                 ? tr("%1 readings").arg(run.answer.count.c_str())
                                 : counted(run.size(), tr("reading"), tr("readings"));
    if (run.answer.edges == 0)
        return readings + ", " + time;
    return readings + ", " + counted(run.answer.edges, tr("edge"), tr("edges")) + ", " + time;
}

void StatusBar::refresh() {
    const QString dialect =
        QString::fromUtf8(traitsOfDialect(m_workspace.compilation().dialect).title);
    m_dialect->setText(dialect.isEmpty() ? tr("Dialect") : dialect);
    m_file->setText(fileText());
    m_grammar->setText(grammarText());
    m_run->setText(runText());
    m_caret->setText(caretText());
}

} // namespace gramwright
