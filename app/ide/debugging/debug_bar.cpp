#include "app/ide/debugging/debug_bar.h"

#include "app/ide/frame/dialogs.h"
#include "widgets/controls/actions.h"

#include <QLabel>
#include <QLocale>
#include <QMainWindow>
#include <QMenu>
#include <QSlider>

namespace gramwright {

DebugBar::DebugBar(DebugSession& session, QAction& start, QMenu& menu, QWidget* parent)
    : QToolBar(tr("Debugger"), parent),
      m_session(session),
      m_menu(menu),
      m_slider(new QSlider(Qt::Horizontal, this)),
      m_position(new QLabel(this)) {
    setObjectName("debugBar");
    setMovable(false);
    setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    setIconSize({18, 18});
    toggleViewAction()->setVisible(false);
    m_slider->setObjectName("ports");
    m_slider->setAccessibleName(tr("Port"));
    m_slider->setToolTip(tr("Drag to any port that the run has reached"));
    m_position->setObjectName("debugPosition");
    m_position->setAlignment(Qt::AlignCenter);
    m_position->setMinimumWidth(fontMetrics().horizontalAdvance(tr("%1 of %1").arg("000,000")));

    addMoves(start);
    addWidget(m_slider);
    addWidget(m_position);
    addControl({"pause", tr("&Pause"), {}, "pause"}, tr("Stop where the run has got to"),
               Need::Move, [this] { m_session.pause(); });
    addControl({"abort", tr("&Abort"), tr("Ctrl+Shift+F5"), "close"}, tr("Leave the debugger"),
               Need::Session, [this] { m_session.abort(); });
    showState();

    connect(&session, &DebugSession::stateChanged, this, &DebugBar::showState);
    connect(&session, &DebugSession::stopped, this, &DebugBar::showState);
    connect(m_slider, &QSlider::valueChanged, this,
            [this](int port) { m_session.jumpTo(static_cast<PortNumber>(port)); });
}

void DebugBar::addMoves(QAction& start) {
    const auto separate = [this] {
        addSeparator();
        m_menu.addSeparator();
    };
    addMove({"leapBack", tr("Run Bac&k"), tr("Shift+F5"), "leap_back"},
            tr("Back to the last breakpoint, or the start"), Need::EarlierPort, Move::LeapBack);
    addMove({"back", tr("&Back"), tr("Shift+F6"), "back"}, tr("Back by one port"),
            Need::EarlierPort, Move::Back);
    separate();
    addMove({"creep", tr("&Creep"), tr("F6"), "creep"}, tr("To the next port, into the step"),
            Need::Port, Move::Creep);
    addMove({"skip", tr("&Skip"), tr("F10"), "skip"}, tr("Over the step, to its exit or failure"),
            Need::Port, Move::Skip);
    addMove({"stepOut", tr("Step &Out"), tr("Ctrl+F10"), "step_out"},
            tr("To the end of the step around this one"), Need::Port, Move::StepOut)
        ->setIconText(tr("Out"));
    addMove({"nextLine", tr("&Next Line"), tr("F4"), "next_line"},
            tr("To the first port on another line"), Need::Port, Move::NextLine)
        ->setIconText(tr("Line"));
    addControl({"nextEdge", tr("Next &Edge"), tr("Shift+F4"), "next_edge"},
               tr("To where an edge is next about to be added or discarded"), Need::Port,
               [this] { m_session.travel(&DebugRun::goToNextEdge); })
        ->setIconText(tr("Edge"));
    addControl({"leap", tr("&Leap"), tr("F5"), "leap"}, tr("To the next breakpoint, or the end"),
               Need::PortOrIdle, [this, &start] {
                   m_session.isActive() ? m_session.move(Move::Leap) : start.trigger();
               });
    removeAction(addControl({"goToPort", tr("&Go to Port…"), tr("Ctrl+J")},
                            tr("To a port by its number"), Need::Stop, [this] { askForPort(); }));
    separate();
    m_fail = addMove({"fail", tr("&Fail or Overrule"), tr("Ctrl+Shift+K"), "fail"},
                     tr("Make this step fail; for an edge, refuse what the parser is about to do"),
                     Need::Failing, Move::Fail);
    addMove({"retry", tr("&Retry"), tr("Ctrl+Shift+J"), "retry"},
            tr("Back to the call of this step, undoing what was forced since"), Need::Port,
            Move::Retry);
    separate();
}

QAction* DebugBar::addControl(const ActionLook& look, const QString& meaning, Need need,
                              std::function<void()> command) {
    QAction* action = makeAction(this, look, std::move(command));
    const QString keys = look.shortcut.toString(QKeySequence::NativeText);
    action->setToolTip(keys.isEmpty() ? meaning : meaning + " (" + keys + ')');
    addAction(action);
    m_menu.addAction(action);
    m_controls.push_back({action, need});
    return action;
}

QAction* DebugBar::addMove(const ActionLook& look, const QString& meaning, Need need, Move move) {
    return addControl(look, meaning, need, [this, move] { m_session.move(move); });
}

bool DebugBar::isMet(Need need) const {
    const DebugStop* stop = m_session.takesMoves() ? m_session.lastStop().get() : nullptr;
    switch (need) {
    case Need::Port:
        return stop != nullptr && stop->step;
    case Need::PortOrIdle:
        return isMet(Need::Port) || !m_session.isActive();
    case Need::EarlierPort:
        return stop != nullptr && stop->position > 0;
    case Need::Failing:
        return isMet(Need::Port) && stop->step->canFail;
    case Need::Stop:
        return stop != nullptr;
    case Need::Move:
        return m_session.state() == DebugSession::State::Running;
    case Need::Session:
        return m_session.isActive();
    }
    return false;
}

void DebugBar::askForPort() {
    askForText(window(), tr("Go to Port"), tr("The number of the port, from 1:"),
               QString::number(m_session.lastStop()->position + 1), [this](const QString& text) {
                   if (const PortNumber number = QLocale(QLocale::English).toUInt(text); number > 0)
                       m_session.jumpTo(number - 1);
                   else
                       showError(window(), tr("“%1” is not the number of a port.").arg(text));
               });
}

void DebugBar::setVisible(bool /*visible*/) {
    QToolBar::setVisible(m_session.isActive());
}

void DebugBar::showState() {
    using State = DebugSession::State;
    auto* window = qobject_cast<QMainWindow*>(parentWidget());
    if (m_session.isActive() && window != nullptr && !window->toolBarBreak(this))
        window->insertToolBarBreak(this);
    setVisible(m_session.isActive());
    for (const Control& control : m_controls)
        control.action->setEnabled(isMet(control.need));

    const DebugStop none;
    const DebugStop& stop = m_session.lastStop() ? *m_session.lastStop() : none;
    const bool isAboutEdge = stop.step && stop.step->event.kind == StepKind::Edge;
    m_fail->setIconText(isAboutEdge ? tr("Overrule") : tr("Fail"));
    widgetForAction(m_fail)->setMinimumWidth(fontMetrics().horizontalAdvance(tr("Overrule")) + 40);
    if (!m_slider->isSliderDown()) {
        const QSignalBlocker quiet(m_slider);
        m_slider->setEnabled(isMet(Need::Stop));
        m_slider->setMaximum(static_cast<int>(std::max(stop.position + 1, stop.portsSeen) - 1));
        m_slider->setPageStep(std::max(1, m_slider->maximum() / 20));
        m_slider->setValue(static_cast<int>(stop.position));
    }

    const QLocale english(QLocale::English);
    if (m_session.state() == State::Running || m_session.state() == State::Pausing)
        m_position->setText(m_session.state() == State::Running ? tr("Running…") : tr("Pausing…"));
    else if (!stop.step)
        m_position->setText(stop.answer ? tr("The end") : tr("Starting…"));
    else
        m_position->setText(
            tr("%1 of %2")
                .arg(english.toString(stop.position + 1), english.toString(stop.portsSeen)));
}

} // namespace gramwright
