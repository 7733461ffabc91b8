#pragma once

#include "engine/values/chart_summary.h"

#include <QWidget>

#include <memory>

class QBoxLayout;
class QComboBox;

namespace gramwright {

/// A rule and a row of adjacent edges. Each choice of an edge offers those that can come next.
class RulePicker : public QWidget {
    Q_OBJECT

public:
    explicit RulePicker(QWidget* parent = nullptr);

    /// What was chosen stays so, as far as the new chart has its like. The chart may be null.
    void offer(const std::vector<std::string>& rules, std::shared_ptr<const ChartSummary> chart);
    /// Puts an edge after the chosen ones if it is adjacent to them, or else starts with it.
    void addEdge(EdgeId edge);
    /// Has the next addEdge() start anew, unless the row is changed first.
    void closeRow() { m_isRowClosed = true; }

    std::optional<std::size_t> rule() const;
    const std::vector<EdgeId>& edges() const { return m_edges; }

signals:
    void changed();

private:
    QString textOf(EdgeId edge) const;
    bool canStandAt(std::size_t place, EdgeId edge) const;
    std::vector<EdgeId> candidatesAt(std::size_t place) const;
    QComboBox* addBox();
    void showEdges();

    std::shared_ptr<const ChartSummary> m_chart;
    std::vector<EdgeId> m_edges;
    bool m_isRowClosed = false;
    QBoxLayout* m_row;
    QComboBox* m_rule;
    std::vector<QComboBox*> m_boxes;
};

} // namespace gramwright
