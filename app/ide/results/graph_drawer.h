#pragma once

#include "app/ide/model/worker.h"
#include "widgets/graph/graph_view.h"

namespace gramwright {

/// A graph view that has its graphs laid out in the background, and only while it can be seen.
class GraphDrawer : public GraphView {
    Q_OBJECT

public:
    /// The placeholder is for an empty graph.
    GraphDrawer(const char* name, const QString& placeholder, std::function<Graph()> makeGraph);

    /// To be called when the function would make another graph.
    void redraw();

protected:
    void showEvent(QShowEvent* event) override;

private:
    QString m_emptyText;
    std::function<Graph()> m_makeGraph;
    bool m_isBehind = true;
    Worker m_worker;
};

} // namespace gramwright
