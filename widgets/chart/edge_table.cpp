#include "widgets/chart/edge_table.h"

#include <QGuiApplication>
#include <QPalette>

namespace gramwright {

void EdgeTable::setEdges(std::shared_ptr<const ChartSummary> chart, std::vector<EdgeId> edges) {
    if (chart == m_chart && edges == m_edges)
        return;
    beginResetModel();
    m_chart = std::move(chart);
    m_edges = std::move(edges);
    endResetModel();
}

int EdgeTable::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(m_edges.size());
}

int EdgeTable::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : 2;
}

QVariant EdgeTable::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    const ChartSummary::Edge& edge = m_chart->edges[m_edges[index.row()]];
    if (role == Qt::DisplayRole && index.column() == 0)
        return QString::number(m_edges[index.row()]) + "  " + QString::fromStdString(edge.label);
    if (role == Qt::DisplayRole)
        return QString::fromStdString(edge.name);
    if (role == Qt::ForegroundRole && !edge.inReading)
        return QGuiApplication::palette().placeholderText();
    return {};
}

} // namespace gramwright
