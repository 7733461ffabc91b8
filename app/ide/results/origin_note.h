#pragma once

#include "app/ide/model/selection.h"

#include <QWidget>

class QMenu;

namespace gramwright {

class MatrixView;
class PlaceCard;

/// Answers "Where did this come from?" for a value of the selection. Hidden until it is asked.
class OriginNote : public QWidget {
    Q_OBJECT

public:
    OriginNote(Runner& runner, const Selection& selection, QMenu& menu);

    /// For a view that shows the selection.
    void offerIn(MatrixView& view);

signals:
    void locationChosen(const gramwright::Location& location);

private:
    void ask();
    void answer(const QString& value, const std::optional<Origin>& origin);
    void say(const std::function<QString(PlaceCard&)>& writer);

    Runner& m_runner;
    const Selection& m_selection;
    QAction* m_action;
    PlaceCard* m_card;
    std::vector<MatrixView*> m_views;
};

} // namespace gramwright
