#pragma once

#include "app/ide/model/selection.h"
#include "widgets/chart/chart_view.h"
#include "widgets/chart/edge_table.h"

#include <array>

class QCheckBox;
class QComboBox;
class QLineEdit;
class QSpinBox;

namespace gramwright {

class Banner;
class ItemList;

/// The chart of the last parse, or of the debugged one as far as it has got, under its filters.
/// Where a bar has many edges, they are listed beside it.
class ChartPanel : public QWidget {
    Q_OBJECT

public:
    ChartPanel(Runner& runner, DebugSession& debugging, Selection& selection);

    /// The chart is fetched only while somebody can see it.
    void setWatched(bool watched);
    /// The commands for the selected edge.
    QList<QAction*> edgeActions() const { return {m_pick, m_goToStep, m_retract}; }

signals:
    /// For a rule to be tried on.
    void edgePicked(gramwright::EdgeId edge);

private:
    struct Fetched;

    void addEdgeActions();
    void goToStep(EdgeId edge);
    void noteNewRun();
    void noteStop();
    void renew(std::size_t wordCount, bool hasEdges);
    void showState();
    ChartFilter filter() const;
    void fetch();
    void receive(const Fetched& fetched);
    void offerRules(const QStringList& rules);
    void showSelection();

    Runner& m_runner;
    DebugSession& m_debugging;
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
    bool m_hasEdges = false;
    bool m_watched = false;
    std::uint64_t m_version = 0; ///< Counts the charts, so that a late answer is known as such.
    std::optional<std::array<std::uint64_t, 4>> m_debuggedChart; ///< Tells its stages apart.
    QAction* m_pick = nullptr;
    QAction* m_goToStep = nullptr;
    QAction* m_retract = nullptr;
};

} // namespace gramwright
