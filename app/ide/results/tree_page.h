#pragma once

#include "app/ide/model/selection.h"
#include "app/ide/results/matrix_settings.h"

#include <QWidget>

namespace gramwright {

class Captioned;
class DiscriminantList;
class TreeView;

/// The selected tree over its selected node's matrix. A pinned tree stands beside it.
class TreePage : public QWidget {
    Q_OBJECT

public:
    TreePage(Runner& runner, Selection& selection, MatrixSettings& settings, QMenu& menu);

    QAction* narrowAction() const { return m_narrow; }

private:
    void showTrees();
    void showNode();
    void findDiscriminants();

    Runner& m_runner;
    Selection& m_selection;
    TreeView* m_pinnedTree;
    TreeView* m_tree;
    MatrixView* m_matrix;
    DiscriminantList* m_discriminants;
    Captioned* m_pinnedPart;
    Captioned* m_treePart;
    Captioned* m_matrixPart;
    Captioned* m_discriminantPart;
    QAction* m_narrow;
};

} // namespace gramwright
