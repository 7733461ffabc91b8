#pragma once

#include "app/ide/model/debug_session.h"

#include <QToolBar>

class QLabel;
class QSlider;

namespace gramwright {

struct ActionLook;

/// The debugger's moves, and a slider over the ports so far. It is there only while debugging.
class DebugBar : public QToolBar {
    Q_OBJECT

public:
    /// The action starts debugging; so does Leap, while nothing is being debugged.
    DebugBar(DebugSession& session, QAction& start, QMenu& menu, QWidget* parent);

    /// A stored layout has no say in it.
    void setVisible(bool visible) override;

private:
    /// When a command can be given.
    enum class Need : std::uint8_t { Port, PortOrIdle, EarlierPort, Failing, Stop, Move, Session };

    struct Control {
        QAction* action = nullptr;
        Need need = Need::Port;
    };

    void addMoves(QAction& start);
    QAction* addControl(const ActionLook& look, const QString& meaning, Need need,
                        std::function<void()> command);
    QAction* addMove(const ActionLook& look, const QString& meaning, Need need, Move move);
    bool isMet(Need need) const;
    void askForPort();
    void showState();

    DebugSession& m_session;
    QMenu& m_menu;
    std::vector<Control> m_controls;
    QAction* m_fail = nullptr;
    QSlider* m_slider;
    QLabel* m_position;
};

} // namespace gramwright
