#include "app/ide/debugging/debugger_panel.h"

#include "app/ide/debugging/setup_lists.h"
#include "app/ide/frame/docks.h"
#include "widgets/controls/banner.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/wording.h"
#include "widgets/debugger/step_tree_view.h"
#include "widgets/style/fonts.h"

#include <QHeaderView>
#include <QMenu>
#include <QPlainTextEdit>
#include <QSplitter>
#include <QTabWidget>

namespace gramwright {

DebuggerPanel::DebuggerPanel(DebugSession& session, QMenu& menu)
    : m_session(session),
      m_banner(new Banner),
      m_steps(new StepTreeView),
      m_tabs(new QTabWidget),
      m_stack(new ItemList(tr("The steps around the current one appear here."))),
      m_output(new QPlainTextEdit) {
    m_banner->setObjectName("breakpointMessage");
    m_stack->setObjectName("stack");
    m_stack->setAccessibleName(tr("Stack"));
    m_frames.setColumnCount(2);
    m_stack->setModel(&m_frames);
    m_stack->setHeaderHidden(true);
    m_stack->header()->setStretchLastSection(false);
    m_stack->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    m_stack->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    m_output->setObjectName("debugOutput");
    m_output->setReadOnly(true);
    m_output->setFrameShape(QFrame::NoFrame);
    m_output->setFont(codeFont());
    m_output->setPlaceholderText(tr("What the grammar prints or asserts appears here."));

    auto* breakpoints = new BreakpointList(session.setup());
    m_tabs->setDocumentMode(true);
    m_tabs->setTabPosition(QTabWidget::South);
    m_tabs->setUsesScrollButtons(false);
    addTab(m_stack, tr("Stack"));
    addTab(breakpoints, tr("Breakpoints"), menu.addAction(tr("List of Breakpoints")));
    addTab(new LeashList(session.setup()), tr("Leash"), menu.addAction(tr("Leas&h and Auto-Skip")));
    addTab(m_output, tr("Output"));
    setFocusProxy(m_steps);
    stackIn(this, {m_banner, makeSplitter(Qt::Horizontal, {{m_steps, 3}, {m_tabs, 2}})});

    connectSteps();
    connect(breakpoints, &BreakpointList::locationChosen, this, &DebuggerPanel::locationChosen);
    connect(breakpoints, &BreakpointList::editingWanted, this, &DebuggerPanel::editingWanted);
    connect(m_stack, &ItemList::chosen, this,
            [this](const QModelIndex& row) { emit locationChosen(m_places[row.row()].first); });
    connect(m_stack, &ItemList::doubleClicked, this,
            [this](const QModelIndex& row) { m_session.jumpTo(m_places[row.row()].second); });
    connect(&session, &DebugSession::stopped, this, &DebuggerPanel::showStop);
    connect(&session, &DebugSession::configured, this,
            [this](const std::vector<std::string>& faults) {
                QStringList lines;
                std::ranges::transform(faults, std::back_inserter(lines), asSentence);
                m_banner->setMessage(lines.join('\n'), Severity::Error);
            });
}

void DebuggerPanel::addTab(QWidget* page, const QString& title, QAction* command) {
    m_tabs->addTab(page, title);
    if (command == nullptr)
        return;
    connect(command, &QAction::triggered, this, [this, page] {
        Docks::bringForward(this);
        m_tabs->setCurrentWidget(page);
        page->setFocus();
    });
}

void DebuggerPanel::connectSteps() {
    connect(m_steps, &StepTreeView::portChosen, &m_session, &DebugSession::jumpTo);
    connect(m_steps, &StepTreeView::openingChosen, this, [this](PortNumber first, bool open) {
        m_session.ask(
            [first, open](DebugRun& run) { return run.setRowOpen(first, open); },
            [this](std::shared_ptr<const StepRows> rows) { m_steps->setRows(std::move(rows)); });
    });
    connect(m_steps, &StepTreeView::eventsWanted, this, [this](const auto& ports) {
        m_session.ask(
            [ports](DebugRun& run) {
                std::vector<StepEvent> events;
                for (const PortNumber port : ports)
                    std::ranges::move(run.debugger().events(port, 1), std::back_inserter(events));
                return events;
            },
            [this](const std::vector<StepEvent>& events) { m_steps->addEvents(events); });
    });
}

void DebuggerPanel::showStop() {
    const DebugStop none;
    const DebugStop& stop = m_session.lastStop() ? *m_session.lastStop() : none;
    if (std::exchange(m_numbering, m_session.numbering()) != m_session.numbering())
        m_steps->forgetEvents();
    m_steps->addEvents(stop.nearbyEvents);
    m_steps->setRows(stop.rows);
    m_frames.setRowCount(0);
    m_places.clear();
    if (stop.step)
        showStack(*stop.step);
    showOutput(stop);
}

void DebuggerPanel::showStack(const StepState& step) {
    const auto add = [this](const StepEvent& event) {
        const QString text = QString::fromStdString(event.text);
        auto* what = new QStandardItem(text.simplified());
        what->setToolTip(plainToolTip(text));
        const bool isWritten = event.location.line > 0;
        auto* where = new QStandardItem(isWritten ? placeText(event.location) : QString());
        m_frames.appendRow({what, where});
        m_places.emplace_back(event.location, event.number);
    };
    add(step.event);
    std::ranges::for_each(step.stack, add);
}

void DebuggerPanel::showOutput(const DebugStop& stop) {
    constexpr std::size_t longest = 8000;
    std::string text = stop.answer ? stop.answer->output : std::string();
    if (stop.step) {
        text = stop.step->output;
        if (!stop.step->clauses.empty())
            text += (text.empty() ? "% " : "\n% ") + tr("Changes to the clauses:\n").toStdString();
        for (const std::string& clause : stop.step->clauses)
            text += clause + '\n';
    }
    const QString shown = QString::fromStdString(
        text.size() > longest ? "…" + text.substr(text.size() - longest) : text);
    if (shown == m_output->toPlainText())
        return;
    m_output->setPlainText(shown);
    m_output->moveCursor(QTextCursor::End);
    m_tabs->setTabText(m_tabs->indexOf(m_output), shown.isEmpty() ? tr("Output") : tr("Output •"));
}

} // namespace gramwright
