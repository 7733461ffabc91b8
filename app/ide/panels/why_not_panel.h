#pragma once

#include "app/ide/model/selection.h"

#include <QWidget>

class QMenu;

namespace gramwright {

class Banner;
class CauseList;
class PlaceCard;
class RulePicker;

/// Why the last sentence has no reading, best first; and a rule tried on edges of the user's
/// choice.
class WhyNotPanel : public QWidget {
    Q_OBJECT

public:
    WhyNotPanel(Runner& runner, Selection& selection, QMenu& menu);

    /// The search is made only while somebody can see its result.
    void setWatched(bool watched);
    Worker& worker() { return m_worker; }
    /// Makes an edge the next daughter for the rule to be tried on.
    void pickEdge(EdgeId edge);

signals:
    void locationChosen(const gramwright::Location& location);
    void debuggingWanted(const gramwright::Request& request, const gramwright::Explanation& fault);

private:
    void noteNewRun();
    void fetch();
    void receive(Diagnosis diagnosis);
    void choose(std::size_t index, bool byUser);
    void present(const Explanation& explanation, bool selects);
    void tryRule();
    void showAttempt(const std::optional<RuleAttempt>& attempt);
    void showState();

    Runner& m_runner;
    Selection& m_selection;
    bool m_watched = false;
    bool m_isFetched = false;
    std::optional<EdgeId> m_pickedEdge; ///< One that waits for the chart.
    bool m_hasChart = false;
    std::vector<Explanation> m_explanations;
    std::optional<Explanation> m_shown;
    bool m_ranOutOfTime = false;
    CauseList* m_list;
    PlaceCard* m_card;
    Banner* m_banner;
    RulePicker* m_picker;
    QAction* m_try;
    QAction* m_debug;
    Worker m_worker;
};

} // namespace gramwright
