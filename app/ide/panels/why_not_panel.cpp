#include "app/ide/panels/why_not_panel.h"

#include "app/ide/frame/docks.h"
#include "widgets/controls/banner.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/place_card.h"
#include "widgets/controls/wording.h"
#include "widgets/explain/cause_list.h"
#include "widgets/explain/explanation_card.h"
#include "widgets/explain/rule_picker.h"

#include <QMenu>
#include <QSplitter>
#include <QToolButton>

namespace gramwright {

WhyNotPanel::WhyNotPanel(Runner& runner, Selection& selection, QMenu& menu)
    : m_runner(runner),
      m_selection(selection),
      m_list(new CauseList),
      m_card(new PlaceCard),
      m_banner(new Banner),
      m_picker(new RulePicker),
      m_try(makeAction(this, {"tryRule", tr("Try the Rule on the Edges"), {}, "run"},
                       &WhyNotPanel::tryRule)),
      m_debug(makeAction(this, {"debugFault", tr("Go to the Cause in the Debugger"), {}, "debug"},
                         [this] { emit debuggingWanted(m_runner.run().request, *m_shown); })) {
    menu.addActions({m_debug, m_try});
    m_list->setObjectName("causes");
    m_card->setObjectName("explanation");
    m_banner->setObjectName("whyNotMessage");
    setFocusProxy(m_list);
    QVBoxLayout* column =
        stackIn(this, {m_banner, makeSplitter(Qt::Horizontal, {{m_list, 1}, {m_card, 2}})});
    column->addWidget(makeStrip({m_picker, makeLabelledButton(m_try, tr("Try"), this),
                                 makeLabelledButton(m_debug, tr("Debug the Cause"), this)}));
    noteNewRun();

    connect(&runner, &Runner::replaced, this, &WhyNotPanel::noteNewRun);
    connect(&runner, &Runner::stateChanged, this, &WhyNotPanel::showState);
    connect(m_picker, &RulePicker::changed, this, &WhyNotPanel::showState);
    connect(m_card, &PlaceCard::locationChosen, this, &WhyNotPanel::locationChosen);
    connect(m_list, &ItemList::chosen, this,
            [this](const QModelIndex& row) { choose(static_cast<std::size_t>(row.row()), true); });
    connect(&m_worker, &Worker::failed, m_list, &ItemList::setPlaceholder);
}

void WhyNotPanel::setWatched(bool watched) {
    m_watched = watched;
    fetch();
}

void WhyNotPanel::pickEdge(EdgeId edge) {
    Docks::bringForward(this);
    if (m_hasChart)
        m_picker->addEdge(edge);
    else
        m_pickedEdge = edge;
}

void WhyNotPanel::noteNewRun() {
    m_worker.cancel();
    m_isFetched = false;
    m_hasChart = false;
    m_pickedEdge.reset();
    m_explanations.clear();
    m_shown.reset();
    m_ranOutOfTime = false;
    m_list->setCauses({}, {});
    m_card->setContent({});
    m_list->setPlaceholder(tr("When a sentence has no reading, the likeliest causes appear here."));
    showState();
    fetch();
}

void WhyNotPanel::fetch() {
    const RunRecord& run = m_runner.run();
    if (!m_watched || !run.grammar || run.request.command != Command::Parse ||
        std::exchange(m_isFetched, true))
        return;
    m_runner.ask(
        [grammar = run.grammar](Session& session) {
            return std::pair(ruleNamesOf(*grammar),
                             std::make_shared<const ChartSummary>(session.chart()));
        },
        [this](const auto& found) {
            m_hasChart = !found.second->edges.empty();
            m_picker->offer(found.first, found.second);
            if (const std::optional<EdgeId> edge = std::exchange(m_pickedEdge, std::nullopt))
                m_picker->addEdge(*edge);
        });
    if (!run.lacksReading())
        return;
    m_list->setPlaceholder(tr("Looking for the smallest repair…"));
    m_worker.request(
        [this, grammar = run.grammar, request = run.request](const Worker::Post& post) {
            const auto found =
                std::make_shared<Diagnosis>(Session(grammar, m_worker.stopFlag()).explain(request));
            post([this, found] { receive(std::move(*found)); });
        });
}

void WhyNotPanel::receive(Diagnosis diagnosis) {
    m_explanations = std::move(diagnosis.explanations);
    m_ranOutOfTime = diagnosis.ranOutOfTime;
    m_list->setCauses(m_explanations, m_runner.run().answer.words);
    const std::optional<Failure>& failure = diagnosis.answer.failure;
    m_list->setPlaceholder(failure ? asSentence(failure->message) : tr("No cause was found."));
    if (!m_explanations.empty())
        choose(0, false);
    showState();
}

/// Unless the user chose it, a cause moves neither the editor nor a selection.
void WhyNotPanel::choose(std::size_t index, bool byUser) {
    if (index >= m_explanations.size())
        return;
    const Explanation& explanation = m_explanations[index];
    m_list->setCurrentIndex(m_list->model()->index(static_cast<int>(index), 0));
    present(explanation, byUser || m_selection.isBlank());
    if (byUser && explanation.location.line > 0)
        emit locationChosen(explanation.location);
}

void WhyNotPanel::present(const Explanation& explanation, bool selects) {
    const std::vector<std::string>& words = m_runner.run().answer.words;
    m_shown = explanation;
    showExplanation(*m_card, explanation, words);
    if (selects)
        m_selection.chooseFault(explanation, sceneOf(explanation, words));
    showState();
}

void WhyNotPanel::tryRule() {
    Docks::bringForward(this);
    m_picker->closeRow();
    m_runner.ask([rule = *m_picker->rule(), edges = m_picker->edges()](
                     Session& session) { return session.tryRule(rule, edges); },
                 [this](const std::optional<RuleAttempt>& attempt) { showAttempt(attempt); });
}

void WhyNotPanel::showAttempt(const std::optional<RuleAttempt>& attempt) {
    m_list->setCurrentIndex({});
    if (attempt && attempt->fault) {
        present(*attempt->fault, true);
        if (attempt->fault->location.line > 0)
            emit locationChosen(attempt->fault->location);
        return;
    }
    const bool applies = attempt && attempt->mother;
    m_shown.reset();
    m_card->setContent([applies](PlaceCard&) {
        return applies ? tr("The rule applies. Its mother is shown as a matrix.")
                       : tr("The rule cannot be tried on these edges.");
    });
    if (applies)
        m_selection.chooseStructure(*attempt->mother, tr("The mother that the rule gives"));
    showState();
}

void WhyNotPanel::showState() {
    const bool hasFindings = m_shown.has_value() || !m_explanations.empty();
    if (m_runner.isStale() && hasFindings)
        m_banner->setMessage(tr("This is older than the text."));
    else if (m_ranOutOfTime)
        m_banner->setMessage(tr("The search ran out of time, so it may have missed the cause. "
                                "Try a shorter sentence, or try a rule on the edges below."));
    else
        m_banner->setMessage({});
    m_picker->setEnabled(m_hasChart);
    m_try->setEnabled(m_hasChart && m_picker->rule() && !m_picker->edges().empty());
    m_debug->setEnabled(m_shown && m_shown->location.line > 0 && !m_runner.isStale());
}

} // namespace gramwright
