#include "app/ide/panels/outline_model.h"

#include <map>

namespace gramwright {
namespace {

QString headingFor(Outline::Kind kind) {
    switch (kind) {
    case Outline::Kind::Type:
        return OutlineModel::tr("Types");
    case Outline::Kind::Feature:
        return OutlineModel::tr("Features");
    case Outline::Kind::Macro:
        return OutlineModel::tr("Macros");
    case Outline::Kind::Function:
        return OutlineModel::tr("Functions");
    case Outline::Kind::Relation:
        return OutlineModel::tr("Relations");
    case Outline::Kind::Rule:
        return OutlineModel::tr("Rules");
    case Outline::Kind::LexicalRule:
        return OutlineModel::tr("Lexical rules");
    case Outline::Kind::Word:
        return OutlineModel::tr("Words");
    }
    return {};
}

} // namespace

void OutlineModel::setNames(std::shared_ptr<const Glossary> glossary, const QString& filter) {
    std::map<Outline::Kind, Group> byKind;
    for (const Glossary::Entry& entry : glossary->entries()) {
        if (entry.definition() != nullptr && entry.name.contains(filter, Qt::CaseInsensitive))
            byKind[entry.kind].push_back(&entry);
    }
    beginResetModel();
    m_glossary = std::move(glossary);
    m_groups.clear();
    for (auto& [kind, group] : byKind)
        m_groups.push_back(std::move(group));
    endResetModel();
}

const Glossary::Entry* OutlineModel::entryAt(const QModelIndex& index) const {
    return index.internalId() == 0 ? nullptr : m_groups[index.internalId() - 1][index.row()];
}

QModelIndex OutlineModel::index(int row, int column, const QModelIndex& parent) const {
    if (!hasIndex(row, column, parent))
        return {};
    return createIndex(row, column, static_cast<quintptr>(parent.row()) + 1);
}

QModelIndex OutlineModel::parent(const QModelIndex& child) const {
    const auto group = static_cast<int>(child.internalId());
    return group == 0 ? QModelIndex() : createIndex(group - 1, 0);
}

int OutlineModel::rowCount(const QModelIndex& parent) const {
    if (!parent.isValid())
        return static_cast<int>(m_groups.size());
    return entryAt(parent) == nullptr ? static_cast<int>(m_groups[parent.row()].size()) : 0;
}

QVariant OutlineModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    if (const Glossary::Entry* entry = entryAt(index)) {
        if (role == Qt::ToolTipRole)
            return m_glossary->describe(*entry);
        return role == Qt::DisplayRole ? entry->name : QVariant();
    }
    const Group& group = m_groups[index.row()];
    if (role == Qt::DisplayRole)
        return QString("%1 (%2)").arg(headingFor(group.front()->kind)).arg(group.size());
    return role == kindRole ? static_cast<int>(group.front()->kind) : QVariant();
}

} // namespace gramwright
