#pragma once

#include "app/ide/editing/documents.h"
#include "app/ide/model/debug_session.h"

class QMenu;

namespace gramwright {

/// Shows the breakpoints and the current step in the editors, and takes the user's clicks there.
class EditorMarks : public QObject {
    Q_OBJECT

public:
    EditorMarks(const Workspace& workspace, Documents& documents, DebugSession& session,
                QMenu& menu);

    /// Opens the dialog of a breakpoint's conditions.
    void edit(const DebugSetup::Entry& entry);

private:
    void adopt(GrammarEditor& editor);
    std::optional<DebugSetup::Entry> entryFor(GrammarEditor& editor, int line) const;
    void toggleAt(GrammarEditor& editor, int line);
    void editAt(GrammarEditor& editor, int line);
    void showBreakpoints(GrammarEditor& editor) const;
    void noteMoves(const GrammarEditor& editor);
    void openFilesWithBreakpoints();
    void markStep(GrammarEditor& editor) const;
    void showStep();

    const Workspace& m_workspace;
    Documents& m_documents;
    DebugSession& m_session;
    DebugSetup& m_setup;
};

} // namespace gramwright
