#include "app/ide/results/graph_drawer.h"

#include <utility>

namespace gramwright {

GraphDrawer::GraphDrawer(const char* name, const QString& placeholder,
                         std::function<Graph()> makeGraph)
    : m_emptyText(placeholder), m_makeGraph(std::move(makeGraph)) {
    setObjectName(name);
    setPlaceholder(placeholder);
    connect(&m_worker, &Worker::failed, this, [this](const QString& message) {
        setGraph({});
        setPlaceholder(message);
    });
}

void GraphDrawer::redraw() {
    m_isBehind = !isVisible();
    if (m_isBehind)
        return;
    m_worker.request([this, graph = m_makeGraph()](const Worker::Post& post) {
        post([this, laidOut = std::make_shared<GraphLayout>(layOut(graph, m_worker.stopFlag()))] {
            setPlaceholder(m_emptyText);
            setGraph(std::move(*laidOut));
        });
    });
}

void GraphDrawer::showEvent(QShowEvent* event) {
    GraphView::showEvent(event);
    if (m_isBehind)
        redraw();
}

} // namespace gramwright
