#include "widgets/controls/actions.h"

#include "widgets/style/icons.h"

#include <QToolButton>

namespace gramwright {

QAction* makeAction(QObject* owner, const ActionLook& look) {
    auto* action = new QAction(look.text, owner);
    action->setObjectName(look.name);
    if (look.icon != nullptr)
        action->setIcon(themedIcon(look.icon));
    if (!look.shortcut.isEmpty()) {
        action->setShortcut(look.shortcut);
        action->setToolTip(action->toolTip() + " (" +
                           look.shortcut.toString(QKeySequence::NativeText) + ')');
    }
    return action;
}

QToolButton* makeButton(QAction* action, QWidget* parent) {
    auto* button = new QToolButton(parent);
    button->setDefaultAction(action);
    button->setAutoRaise(true);
    button->setIconSize({18, 18});
    button->setFocusPolicy(Qt::NoFocus); // Its action is in a menu too.
    return button;
}

QToolButton* makeLabelledButton(QAction* action, const QString& label, QWidget* parent) {
    action->setIconText(label);
    QToolButton* button = makeButton(action, parent);
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    return button;
}

} // namespace gramwright
