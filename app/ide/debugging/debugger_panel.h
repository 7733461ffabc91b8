#pragma once

#include "app/ide/model/debug_session.h"

#include <QStandardItemModel>
#include <QWidget>

class QMenu;
class QPlainTextEdit;
class QTabWidget;

namespace gramwright {

class Banner;
class ItemList;
class StepTreeView;

/// The tree of the steps so far, beside the stack, the breakpoints, the leash and the output.
class DebuggerPanel : public QWidget {
    Q_OBJECT

public:
    DebuggerPanel(DebugSession& session, QMenu& menu);

signals:
    void locationChosen(const gramwright::Location& location);
    void editingWanted(const gramwright::DebugSetup::Entry& entry);

private:
    void addTab(QWidget* page, const QString& title, QAction* command = nullptr);
    void connectSteps();
    void showStop();
    void showStack(const StepState& step);
    void showOutput(const DebugStop& stop);

    DebugSession& m_session;
    std::uint64_t m_numbering = 0; ///< Of the events that the tree has.
    Banner* m_banner;
    StepTreeView* m_steps;
    QTabWidget* m_tabs;
    ItemList* m_stack;
    QStandardItemModel m_frames;
    std::vector<std::pair<Location, PortNumber>> m_places; ///< By row of the stack.
    QPlainTextEdit* m_output;
};

} // namespace gramwright
