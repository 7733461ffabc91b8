#include "app/ide/debugging/editor_marks.h"

#include "app/ide/model/paths.h"
#include "widgets/controls/actions.h"
#include "widgets/debugger/breakpoint_dialog.h"
#include "widgets/debugger/step_look.h"

#include <QMenu>

namespace gramwright {

EditorMarks::EditorMarks(const Workspace& workspace, Documents& documents, DebugSession& session,
                         QMenu& menu)
    : QObject(&documents),
      m_workspace(workspace),
      m_documents(documents),
      m_session(session),
      m_setup(session.setup()) {
    const auto atCaret = [this](void (EditorMarks::*command)(GrammarEditor&, int)) {
        return [this, command] {
            if (GrammarEditor* editor = m_documents.current())
                (this->*command)(*editor, editor->caret().line);
        };
    };
    menu.addSeparator();
    menu.addActions(
        {makeAction(this, {"toggleBreakpoint", tr("Se&t or Clear Breakpoint"), tr("F9")},
                    atCaret(&EditorMarks::toggleAt)),
         makeAction(this, {"editBreakpoint", tr("Breakpoint Cond&itions…"), tr("Shift+F9")},
                    atCaret(&EditorMarks::editAt)),
         makeAction(&m_setup, {"clearBreakpoints", tr("Clear All Breakpoints")},
                    &DebugSetup::removeAll)});

    connect(&documents, &Documents::editorAdded, this,
            [this](GrammarEditor* editor) { adopt(*editor); });
    connect(&m_setup, &DebugSetup::changed, this, [this] {
        for (GrammarEditor* editor : m_documents.editors())
            showBreakpoints(*editor);
    });
    connect(&session, &DebugSession::stateChanged, this, &EditorMarks::openFilesWithBreakpoints);
    connect(&session, &DebugSession::stopped, this, &EditorMarks::showStep);
}

void EditorMarks::adopt(GrammarEditor& editor) {
    BreakpointGutter& gutter = editor.breakpoints();
    connect(&gutter, &BreakpointGutter::clicked, this,
            [this, &editor](int line) { toggleAt(editor, line); });
    connect(&gutter, &BreakpointGutter::rightClicked, this,
            [this, &editor](int line) { editAt(editor, line); });
    connect(&gutter, &BreakpointGutter::moved, this, [this, &editor] { noteMoves(editor); });
    showBreakpoints(editor);
    noteMoves(editor);
    markStep(editor);
}

/// The breakpoint on a line, or else a new one for it.
std::optional<DebugSetup::Entry> EditorMarks::entryFor(GrammarEditor& editor, int line) const {
    if (auto entry = m_setup.entryAt(editor.path(), line))
        return entry;
    if (editor.path() == m_workspace.projectPath() ||
        editor.path() == fromPath(m_workspace.project().suite)) {
        editor.showHint(tr("Breakpoints go in the files of the grammar."));
        return std::nullopt;
    }
    return DebugSetup::Entry{{.file = editor.path().toStdString(), .line = line},
                             editor.breakpoints().textAt(line)};
}

void EditorMarks::toggleAt(GrammarEditor& editor, int line) {
    if (const auto old = m_setup.entryAt(editor.path(), line))
        m_setup.remove(old->breakpoint);
    else if (const auto entry = entryFor(editor, line))
        m_setup.put(*entry);
}

void EditorMarks::editAt(GrammarEditor& editor, int line) {
    if (const auto entry = entryFor(editor, line))
        edit(*entry);
}

void EditorMarks::edit(const DebugSetup::Entry& entry) {
    auto* dialog = new BreakpointDialog(entry.breakpoint, m_documents.window());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this, [this, dialog, text = entry.lineText] {
        m_setup.put({dialog->breakpoint(), text});
    });
    dialog->open();
}

void EditorMarks::showBreakpoints(GrammarEditor& editor) const {
    using Look = BreakpointGutter::Look;
    std::vector<BreakpointGutter::Mark> marks;
    for (const DebugSetup::Entry& entry : m_setup.entriesIn(editor.path())) {
        const Look look =
            conditionText(entry.breakpoint).isEmpty() ? Look::Plain : Look::Conditional;
        marks.push_back(
            {entry.breakpoint.line, entry.lineText, entry.isEnabled ? look : Look::Disabled});
    }
    editor.breakpoints().setMarks(std::move(marks));
}

void EditorMarks::noteMoves(const GrammarEditor& editor) {
    std::vector<DebugSetup::Entry> entries = m_setup.entriesIn(editor.path());
    const std::vector<BreakpointGutter::Mark>& marks = editor.breakpoints().marks();
    for (std::size_t index = 0; index < entries.size(); ++index) {
        entries[index].breakpoint.line = marks.at(index).line;
        entries[index].lineText = marks.at(index).text;
    }
    m_setup.setEntriesIn(editor.path(), entries);
}

/// A file may have changed while it was closed, and only its editor can find the lines again.
void EditorMarks::openFilesWithBreakpoints() {
    if (m_session.state() != DebugSession::State::Starting)
        return;
    for (const Breakpoint& breakpoint : m_setup.settings().breakpoints) {
        if (const QString file = QString::fromStdString(breakpoint.file); QFileInfo::exists(file))
            m_documents.openBehind(file);
    }
}

void EditorMarks::markStep(GrammarEditor& editor) const {
    const std::shared_ptr<const DebugStop>& stop = m_session.lastStop();
    const StepEvent event = stop && stop->step ? stop->step->event : StepEvent();
    editor.markStep(event.location, event.uses, inkOf(event.port));
}

void EditorMarks::showStep() {
    for (GrammarEditor* editor : m_documents.editors())
        markStep(*editor);
    const std::shared_ptr<const DebugStop>& stop = m_session.lastStop();
    if (!stop || !stop->step || stop->step->event.location.line == 0)
        return;
    const QString file = QString::fromStdString(stop->step->event.location.file);
    if (m_documents.editorFor(file) == nullptr && !QFileInfo::exists(file))
        return;
    if (GrammarEditor* editor = m_documents.open(file))
        editor->showStep();
}

} // namespace gramwright
