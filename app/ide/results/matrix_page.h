#pragma once

#include "app/ide/model/selection.h"
#include "app/ide/results/matrix_settings.h"

#include <QWidget>

class QLabel;
class QLineEdit;
class QSplitter;

namespace gramwright {

class Captioned;

/// Marks its clash, or how it differs from a pinned one, or else what its step changed.
void showSelected(MatrixView& view, const SelectedItem& item, const SelectedItem& pinned);

/// The selected structure with the whole panel to itself, beside a pinned one, or unified with it.
class MatrixPage : public QWidget {
    Q_OBJECT

public:
    MatrixPage(Runner& runner, const Selection& selection, MatrixSettings& settings, QMenu& menu);

signals:
    /// One of its commands was given, perhaps while another page was in front.
    void wanted();

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void showSelection();
    void showUnification(const Unification& unified);
    void showMatchCount();

    Runner& m_runner;
    const Selection& m_selection;
    MatrixView* m_pinnedMatrix;
    MatrixView* m_matrix;
    Captioned* m_pinnedPart;
    Captioned* m_matrixPart;
    QSplitter* m_parts;
    QLineEdit* m_search;
    QLabel* m_matchCount;
    QAction* m_unify;
};

} // namespace gramwright
