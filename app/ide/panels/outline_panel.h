#pragma once

#include "app/ide/model/workspace.h"
#include "app/ide/panels/outline_model.h"

#include <QSet>
#include <QWidget>

class QLineEdit;

namespace gramwright {

class ItemList;

/// Lists the grammar's names, and leads to their definitions.
class OutlinePanel : public QWidget {
    Q_OBJECT

public:
    explicit OutlinePanel(const Workspace& workspace);

signals:
    void locationChosen(const gramwright::Location& location);
    void typeChosen(const QString& name);

private:
    void refill();
    void choose(const QModelIndex& index);

    const Workspace& m_workspace;
    OutlineModel m_model;
    QLineEdit* m_filter;
    ItemList* m_list;
    QSet<int> m_openKinds{static_cast<int>(Outline::Kind::Rule)};
};

} // namespace gramwright
