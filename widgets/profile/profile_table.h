#pragma once

#include "engine/values/rule_profile.h"
#include "widgets/controls/item_list.h"

#include <QStandardItemModel>

#include <vector>

namespace gramwright {

/// What each rule cost, with a bar behind each figure. A click on a heading sorts by it.
class ProfileTable : public ItemList {
    Q_OBJECT

public:
    explicit ProfileTable(QWidget* parent = nullptr);

    void setProfile(std::vector<RuleProfile> profile);

signals:
    void locationChosen(const gramwright::Location& location);

private:
    std::vector<RuleProfile> m_profile;
    QStandardItemModel m_model;
};

} // namespace gramwright
