#pragma once

#include "widgets/controls/item_list.h"
#include "widgets/tree/constituents.h"

#include <QStandardItemModel>

namespace gramwright {

/// The constituents in which readings differ. A click keeps the readings that have one, a second
/// click those that lack it, and a third takes the choice back.
class DiscriminantList : public ItemList {
    Q_OBJECT

public:
    explicit DiscriminantList(QWidget* parent = nullptr);

    void setDiscriminants(Discriminants discriminants, std::vector<std::string> words);
    const Discriminants& discriminants() const { return m_discriminants; }

signals:
    void narrowed();

private:
    void refill();
    void cycle(const QModelIndex& index);

    Discriminants m_discriminants;
    std::vector<std::string> m_words;
    std::vector<Discriminants::Row> m_rows;
    QStandardItemModel m_model;
};

} // namespace gramwright
