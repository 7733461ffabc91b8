#include "app/ide/results/graph_page.h"

#include "widgets/controls/layouts.h"

namespace gramwright {
namespace {

constexpr std::size_t overviewNodes = 16;
constexpr std::size_t mostNodes = 2000; ///< Graphviz takes seconds for as many.

} // namespace

GraphPage::GraphPage(const Selection& selection, const MatrixSettings& settings)
    : m_settings(settings),
      m_folds{.mostNodes = overviewNodes},
      m_view(new GraphDrawer("graph", tr("The selected structure appears here as a graph."),
                             [this] { return makeGraph(); })) {
    m_view->setAccessibleName(tr("Graph"));
    setFocusProxy(m_view);
    stackIn(this, {m_view});
    connect(&settings, &MatrixSettings::changed, m_view, &GraphDrawer::redraw);
    connect(m_view, &GraphView::nodeChosen, this, &GraphPage::toggleFold);
    connect(&selection, &Selection::changed, this, [this, &selection] {
        m_structure = selection.current().structure;
        m_folds.chosen.clear();
        m_view->setSelected(std::nullopt);
        m_view->redraw();
    });
}

void GraphPage::unfoldAll() {
    m_folds = {.mostNodes = mostNodes};
    m_view->redraw();
}

void GraphPage::foldToOverview() {
    m_folds = {.mostNodes = overviewNodes};
    m_view->redraw();
}

Graph GraphPage::makeGraph() {
    StructureGraph made =
        m_structure ? graphOf(*m_structure, m_settings.options(), m_folds) : StructureGraph();
    m_folded = std::move(made.folded);
    return std::move(made.graph);
}

void GraphPage::toggleFold(std::size_t key) {
    const auto node = m_folded.find(static_cast<Structure::NodeId>(key));
    if (node == m_folded.end())
        return;
    // All else on the screen stays as it is, and does not open or close to use the room.
    node->second = !node->second;
    for (const auto& [id, folded] : m_folded)
        m_folds.chosen[id] = folded;
    m_view->redraw();
}

} // namespace gramwright
