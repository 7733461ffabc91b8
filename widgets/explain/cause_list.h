#pragma once

#include "engine/values/explanation.h"
#include "widgets/controls/item_list.h"

#include <QStandardItemModel>

namespace gramwright {

/// The causes of a sentence's failure. Each says what is wrong, over the rule and the words.
class CauseList : public ItemList {
    Q_OBJECT

public:
    CauseList();

    void setCauses(const std::vector<Explanation>& causes, const std::vector<std::string>& words);

private:
    QStandardItemModel m_model;
};

} // namespace gramwright
