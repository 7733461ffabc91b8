#include "app/ide/panels/outline_panel.h"

#include "widgets/controls/item_list.h"
#include "widgets/controls/layouts.h"

#include <QLineEdit>
#include <QScrollBar>

namespace gramwright {

OutlinePanel::OutlinePanel(const Workspace& workspace)
    : m_workspace(workspace),
      m_filter(makeSearchField("outlineFilter", tr("Filter names"))),
      m_list(new ItemList(tr("The grammar's types, rules and words appear here."))) {
    m_list->setObjectName("names");
    m_list->setModel(&m_model);
    m_list->setHeaderHidden(true);
    m_list->setRootIsDecorated(true);
    m_list->setExpandsOnDoubleClick(false);
    setFocusProxy(m_filter);
    QWidget* strip = makeStrip({m_filter});
    strip->layout()->setContentsMargins(4, 0, 4, 4);
    stackIn(this, {strip, m_list});

    const auto noteOpen = [this](const QModelIndex& heading) {
        const int kind = heading.data(OutlineModel::kindRole).toInt();
        if (!m_filter->text().isEmpty())
            return;
        if (m_list->isExpanded(heading))
            m_openKinds.insert(kind);
        else
            m_openKinds.remove(kind);
    };
    connect(m_list, &ItemList::expanded, this, noteOpen);
    connect(m_list, &ItemList::collapsed, this, noteOpen);
    connect(m_list, &ItemList::chosen, this, &OutlinePanel::choose);
    connect(m_filter, &QLineEdit::textChanged, this, &OutlinePanel::refill);
    connect(m_filter, &QLineEdit::returnPressed, this, [this] {
        if (m_model.rowCount({}) > 0)
            choose(m_model.index(0, 0, m_model.index(0, 0, {})));
    });
    connect(&workspace, &Workspace::compiled, this, &OutlinePanel::refill);
}

void OutlinePanel::refill() {
    const int scroll = m_list->verticalScrollBar()->value();
    m_model.setNames(m_workspace.glossary(), m_filter->text());
    for (int row = 0; row < m_model.rowCount({}); ++row) {
        const QModelIndex heading = m_model.index(row, 0, {});
        if (!m_filter->text().isEmpty() ||
            m_openKinds.contains(heading.data(OutlineModel::kindRole).toInt()))
            m_list->expand(heading);
    }
    m_list->doItemsLayout();
    m_list->verticalScrollBar()->setValue(scroll);
}

void OutlinePanel::choose(const QModelIndex& index) {
    const Glossary::Entry* entry = m_model.entryAt(index);
    if (entry == nullptr) {
        m_list->setExpanded(index, !m_list->isExpanded(index));
        return;
    }
    if (entry->kind == Outline::Kind::Type)
        emit typeChosen(entry->name);
    emit locationChosen(entry->definition()->location);
}

} // namespace gramwright
