#pragma once

#include "app/ide/model/glossary.h"

#include <QAbstractItemModel>

namespace gramwright {

/// The names that a grammar defines, under a heading for each kind.
class OutlineModel : public QAbstractItemModel {
    Q_OBJECT

public:
    /// A heading has the Outline::Kind of its names in this role.
    static constexpr int kindRole = Qt::UserRole;

    /// Leaves out the names that lack the filter's text.
    void setNames(std::shared_ptr<const Glossary> glossary, const QString& filter);
    /// Null for a heading.
    const Glossary::Entry* entryAt(const QModelIndex& index) const;

    QModelIndex index(int row, int column, const QModelIndex& parent) const override;
    QModelIndex parent(const QModelIndex& child) const override;
    int rowCount(const QModelIndex& parent) const override;
    int columnCount(const QModelIndex& /*parent*/) const override { return 1; }
    QVariant data(const QModelIndex& index, int role) const override;

private:
    /// An index's id is 0 for a heading, and else the number of its group, from 1.
    using Group = std::vector<const Glossary::Entry*>;

    std::shared_ptr<const Glossary> m_glossary;
    std::vector<Group> m_groups;
};

} // namespace gramwright
