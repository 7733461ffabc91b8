#pragma once

#include "app/ide/model/selection.h"
#include "widgets/chart/chart_view.h"
#include "widgets/chart/edge_table.h"

class QCheckBox;
class QComboBox;
class QLineEdit;
class QSpinBox;

namespace gramwright {

class Banner;
class ItemList;

/// The last parse's chart under its filters. Where a bar has many edges, they are listed beside it.
class ChartPanel : public QWidget {
    Q_OBJECT

public:
    ChartPanel(Runner& runner, Selection& selection);

    /// The chart is fetched only while somebody can see it.
    void setWatched(bool watched);

private:
    struct Fetched;

    void noteNewRun();
    ChartFilter filter() const;
    void fetch();
    void receive(const Fetched& fetched);
    void offerRules(const QStringList& rules);
    void showSelection();

    Runner& m_runner;
    Selection& m_selection;
    QComboBox* m_rule;
    QSpinBox* m_from;
    QSpinBox* m_to;
    QLineEdit* m_description;
    QCheckBox* m_inReadings;
    QCheckBox* m_active;
    Banner* m_banner;
    ChartView* m_view;
    ItemList* m_list;
    EdgeTable m_table;
    std::shared_ptr<const ChartSummary> m_chart; ///< Null until this run's has come.
    bool m_watched = false;
};

} // namespace gramwright
