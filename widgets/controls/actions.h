#pragma once

#include <QAction>
#include <QKeySequence>

#include <utility>

class QToolButton;

namespace gramwright {

struct ActionLook {
    const char* name = ""; ///< The object name, by which tests find it.
    QString text;
    QKeySequence shortcut;
    const char* icon = nullptr;
};

/// An action that belongs to its owner. Its tooltip names the shortcut.
QAction* makeAction(QObject* owner, const ActionLook& look);

/// The slot is a member function of the owner, or anything callable.
template <typename Owner, typename Slot>
QAction* makeAction(Owner* owner, const ActionLook& look, Slot slot) {
    QAction* action = makeAction(owner, look);
    QObject::connect(action, &QAction::triggered, owner, std::move(slot));
    return action;
}

/// A small flat button for the head of a panel.
QToolButton* makeButton(QAction* action, QWidget* parent);
/// The same with a word beside the icon.
QToolButton* makeLabelledButton(QAction* action, const QString& label, QWidget* parent);

} // namespace gramwright
