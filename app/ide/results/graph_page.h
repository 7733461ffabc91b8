#pragma once

#include "app/ide/model/selection.h"
#include "app/ide/results/graph_drawer.h"
#include "app/ide/results/matrix_settings.h"
#include "widgets/graph/structure_graph.h"

namespace gramwright {

/// The selected structure as nodes and arcs. A click folds or unfolds a node.
class GraphPage : public QWidget {
    Q_OBJECT

public:
    GraphPage(const Selection& selection, const MatrixSettings& settings);

    void unfoldAll();
    void foldToOverview();

private:
    Graph makeGraph();
    void toggleFold(std::size_t key);

    const MatrixSettings& m_settings;
    std::shared_ptr<const Structure> m_structure;
    GraphFolds m_folds;
    std::map<Structure::NodeId, bool> m_folded;
    GraphDrawer* m_view;
};

} // namespace gramwright
