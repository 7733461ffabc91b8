#pragma once

#include "engine/text/diagnostic.h"
#include "widgets/controls/item_list.h"

#include <QStandardItemModel>

#include <vector>

namespace gramwright {

/// Lists errors, then warnings, each with its notes beneath it.
class ProblemList : public ItemList {
    Q_OBJECT

public:
    explicit ProblemList(QWidget* parent = nullptr);

    void setProblems(std::vector<Diagnostic> problems);
    /// Chooses the problem after the current one, or the first after the last.
    void chooseNext();

signals:
    void locationChosen(const gramwright::Location& location);

private:
    QStandardItem* addRow(QStandardItem& parent, const Location& location, const QString& message);

    QStandardItemModel m_model;
    std::vector<Location> m_locations; ///< Each row holds an index into these.
};

} // namespace gramwright
