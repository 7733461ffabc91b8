#pragma once

#include "engine/values/chart_summary.h"

#include <QAbstractTableModel>

#include <memory>

namespace gramwright {

/// Some of a chart's edges, one to a row. It makes a row's text only when the row is seen.
class EdgeTable : public QAbstractTableModel {
    Q_OBJECT

public:
    using QAbstractTableModel::QAbstractTableModel;

    void setEdges(std::shared_ptr<const ChartSummary> chart, std::vector<EdgeId> edges);
    const std::vector<EdgeId>& edges() const { return m_edges; }

    int rowCount(const QModelIndex& parent) const override;
    int columnCount(const QModelIndex& parent) const override;
    QVariant data(const QModelIndex& index, int role) const override;

private:
    std::shared_ptr<const ChartSummary> m_chart;
    std::vector<EdgeId> m_edges;
};

} // namespace gramwright
