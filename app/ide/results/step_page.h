#pragma once

#include "app/ide/model/selection.h"
#include "app/ide/results/matrix_settings.h"

#include <QWidget>

class QPlainTextEdit;

namespace gramwright {

class Captioned;
class PlaceCard;

/// The debugger's step in words, over the selected structure and the variables of its clause. A
/// step of a constraint transformer has its stacks of clauses there too.
class StepPage : public QWidget {
    Q_OBJECT

public:
    StepPage(const DebugSession& session, const Selection& selection, MatrixSettings& settings);

signals:
    void locationChosen(const gramwright::Location& location);

private:
    void showStop();
    void showEnd(const DebugStop& stop);
    void showSelection();

    const DebugSession& m_session;
    const Selection& m_selection;
    PlaceCard* m_card;
    QPlainTextEdit* m_note;
    MatrixView* m_matrix;
    MatrixView* m_variables;
    Captioned* m_matrixPart;
    Captioned* m_variablePart;
};

} // namespace gramwright
