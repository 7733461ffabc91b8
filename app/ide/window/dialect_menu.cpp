#include "app/ide/window/dialect_menu.h"

#include "engine/workbench/dialect_traits.h"

#include <QActionGroup>

namespace gramwright {

DialectMenu::DialectMenu(Workspace& workspace, QWidget* parent) : QMenu(tr("Dia&lect"), parent) {
    auto* choices = new QActionGroup(this);
    const auto offer = [&](const QString& dialect, const QString& text) {
        QAction* action = addAction(text, &workspace,
                                    [&workspace, dialect] { workspace.chooseDialect(dialect); });
        action->setObjectName("dialect:" + dialect);
        action->setCheckable(true);
        action->setChecked(dialect == workspace.chosenDialect());
        choices->addAction(action);
    };
    offer({}, workspace.projectPath().isEmpty() ? tr("&Detect") : tr("&As the Project Has It"));
    addSeparator();
    for (const std::string& name : dialectNames())
        offer(QString::fromStdString(name), QString::fromUtf8(traitsOfDialect(name).title));
}

} // namespace gramwright
