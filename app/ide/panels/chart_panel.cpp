#include "app/ide/panels/chart_panel.h"

#include "widgets/controls/actions.h"
#include "widgets/controls/banner.h"
#include "widgets/controls/item_list.h"
#include "widgets/controls/layouts.h"

#include <QCheckBox>
#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QSpinBox>
#include <QSplitter>

#include <set>

namespace gramwright {
namespace {

QSpinBox* makeGapField(const char* name, const QString& meaning) {
    auto* field = new QSpinBox;
    field->setObjectName(name);
    field->setAccessibleName(meaning);
    field->setToolTip(meaning);
    field->setMaximum(0);
    return field;
}

} // namespace

struct ChartPanel::Fetched {
    Fetched() = default;
    Fetched(std::shared_ptr<const ChartSummary> summary, ChartFilter filter)
        : chart(std::move(summary)) {
        std::set<std::string_view> names;
        for (const ChartSummary::Edge& edge : chart->edges) {
            if (edge.kind == Tree::Kind::Phrase && names.insert(edge.name).second)
                rules << QString::fromStdString(edge.name);
            hasActive = hasActive || edge.active;
        }
        if (!names.contains(filter.rule))
            filter.rule.clear();
        layout = std::make_shared<ChartLayout>(layOut(chart, filter));
    }

    std::shared_ptr<const ChartSummary> chart;
    std::shared_ptr<const ChartLayout> layout = std::make_shared<ChartLayout>();
    QStringList rules;
    bool hasActive = false;
    std::string fault; ///< Of the description.
};

ChartPanel::ChartPanel(Runner& runner, DebugSession& debugging, Selection& selection)
    : m_runner(runner),
      m_debugging(debugging),
      m_selection(selection),
      m_rule(new QComboBox),
      m_from(makeGapField("chartFrom", tr("First gap"))),
      m_to(makeGapField("chartTo", tr("Last gap"))),
      m_description(makeSearchField("chartDescription", tr("Filter by a description"))),
      m_inReadings(new QCheckBox(tr("In a reading"))),
      m_active(new QCheckBox(tr("Active"))),
      m_banner(new Banner),
      m_view(new ChartView),
      m_list(new ItemList({})) {
    m_rule->setObjectName("chartRule");
    m_rule->setAccessibleName(tr("Rule"));
    m_rule->setMinimumContentsLength(11);
    m_rule->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    offerRules({});
    m_active->setToolTip(tr("Show rules that have found only their first daughters"));
    m_active->setObjectName("chartActive");
    m_active->hide();
    m_banner->setObjectName("chartMessage");
    m_list->setObjectName("edges");
    m_list->setModel(&m_table);
    m_list->setHeaderHidden(true);
    m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_list->header()->setSectionResizeMode(QHeaderView::Stretch);
    setFocusProxy(m_view);
    stackIn(this, {makeStrip({m_rule, new QLabel(tr(" Between")), m_from, new QLabel(tr("and")),
                              m_to, m_description, m_inReadings, m_active}),
                   m_banner, makeSplitter(Qt::Horizontal, {{m_view, 5}, {m_list, 2}})});
    m_list->hide();
    addEdgeActions();
    noteNewRun();

    connect(m_rule, &QComboBox::activated, this, &ChartPanel::fetch);
    connect(m_from, &QSpinBox::valueChanged, this, &ChartPanel::fetch);
    connect(m_to, &QSpinBox::valueChanged, this, &ChartPanel::fetch);
    connect(m_description, &QLineEdit::editingFinished, this, &ChartPanel::fetch);
    connect(m_inReadings, &QCheckBox::toggled, this, &ChartPanel::fetch);
    connect(m_active, &QCheckBox::toggled, this, &ChartPanel::fetch);
    connect(&runner, &Runner::replaced, this, &ChartPanel::noteNewRun);
    connect(&runner, &Runner::stateChanged, this, &ChartPanel::showState);
    connect(&debugging, &DebugSession::stopped, this, &ChartPanel::noteStop);
    connect(&debugging, &DebugSession::stateChanged, this, &ChartPanel::showState);
    connect(&selection, &Selection::changed, this, &ChartPanel::showState);
    connect(&selection, &Selection::changed, this, &ChartPanel::showSelection);
    // A chart that is about to be replaced has the numbers of another run's edges.
    const auto choose = [this](EdgeId edge) {
        if (m_chart)
            m_selection.chooseEdge(edge);
    };
    connect(m_view, &ChartView::edgeChosen, this, choose);
    connect(m_list, &ItemList::chosen, this,
            [this, choose](const QModelIndex& row) { choose(m_table.edges()[row.row()]); });
}

void ChartPanel::addEdgeActions() {
    const auto edge = [this] { return *m_selection.current().edge(); };
    m_pick = makeAction(this, {"pickEdge", tr("Try a Rule on This Edge"), tr("Ctrl+Shift+T")},
                        [this, edge] { emit edgePicked(edge()); });
    m_goToStep = makeAction(
        this, {"goToStep", tr("Go to the Step That Made This Edge"), tr("Ctrl+Shift+G"), "debug"},
        [this, edge] { goToStep(edge()); });
    m_retract = makeAction(this, {"retractEdge", tr("Retract This Edge")}, [this, edge] {
        m_debugging.travel([chosen = edge()](DebugRun& run) { return run.retract(chosen); });
    });
    m_view->addActions(edgeActions());
    m_list->addActions(edgeActions());
    m_list->setContextMenuPolicy(Qt::ActionsContextMenu);
    showState();
}

void ChartPanel::goToStep(EdgeId edge) {
    if (m_debugging.isActive()) {
        m_debugging.travel([edge](DebugRun& run) { return run.goToMakingOf(edge); });
        return;
    }
    m_runner.ask(
        [edge](Session& session) {
            return std::pair(session.chart().edges.at(edge),
                             session.category(edge).value_or(Structure()));
        },
        [this](const std::pair<ChartSummary::Edge, Structure>& found) {
            m_debugging.start(m_runner.run().request, [found](DebugRun& run) {
                return run.debugger().jumpToEdge(found.first, found.second);
            });
        });
}

void ChartPanel::showState() {
    const bool isDebugging = m_debugging.isActive();
    const SelectedItem& current = m_selection.current();
    const bool hasEdge = current.edge() && m_selection.isLive(current);
    m_view->setStale(isDebugging ? m_debugging.isStale() : m_runner.isStale());
    m_description->setEnabled(!isDebugging);
    m_pick->setEnabled(hasEdge && !isDebugging);
    m_goToStep->setEnabled(hasEdge && (!isDebugging || m_debugging.takesMoves()));
    m_retract->setEnabled(hasEdge && m_debugging.takesMoves() && m_debugging.lastStop()->step);
}

void ChartPanel::setWatched(bool watched) {
    m_watched = watched;
    if (m_chart)
        showSelection();
    else
        fetch();
}

void ChartPanel::noteNewRun() {
    if (!m_debugging.isActive())
        renew(m_runner.run().answer.words.size(), m_runner.run().answer.edges > 0);
}

/// Most steps leave the chart as it is, and a large one is slow to fetch.
void ChartPanel::noteStop() {
    const std::shared_ptr<const DebugStop>& stop = m_debugging.lastStop();
    if (!stop) {
        m_debuggedChart.reset();
        noteNewRun();
        return;
    }
    const std::optional<StepState>& step = stop->step;
    const bool mayHaveChanged = !step || step->event.kind == StepKind::Edge;
    const std::array<std::uint64_t, 4> stage{m_debugging.numbering(), step ? step->edgeCount : 0,
                                             step ? step->resultCount : 0,
                                             mayHaveChanged ? stop->position : 0};
    if (std::exchange(m_debuggedChart, stage) != stage)
        renew(stop->words.size(), !step || step->edgeCount > 0);
}

void ChartPanel::renew(std::size_t wordCount, bool hasEdges) {
    m_chart = nullptr;
    m_hasEdges = hasEdges;
    ++m_version;
    if (m_debugging.isActive())
        m_view->setPlaceholder(tr("Edges appear here as the debugged parse adds them."));
    else if (wordCount > 0 && !hasEdges && !m_runner.run().answer.failure)
        m_view->setPlaceholder(tr("This grammar parses without a chart."));
    else
        m_view->setPlaceholder(tr("Parse a sentence to see every edge that the parser built."));
    const auto words = static_cast<int>(wordCount);
    if (m_to->maximum() != words) {
        const QSignalBlocker quietFrom(m_from);
        const QSignalBlocker quietTo(m_to);
        m_from->setMaximum(words);
        m_to->setMaximum(words);
        m_from->setValue(0);
        m_to->setValue(words);
    }
    if (!m_watched || !m_hasEdges)
        receive({});
    fetch();
}

ChartFilter ChartPanel::filter() const {
    return {.rule = m_rule->currentIndex() > 0 ? m_rule->currentText().toStdString() : "",
            .from = m_from->value(),
            .to = m_to->value(),
            .onlyInReadings = m_inReadings->isChecked(),
            .withActive = m_active->isChecked()};
}

void ChartPanel::fetch() {
    if (!m_watched || !m_hasEdges)
        return;
    const auto receiver = [this, version = m_version](const Fetched& fetched) {
        if (version == m_version)
            receive(fetched);
    };
    if (m_debugging.isActive()) {
        m_debugging.ask(
            [known = m_chart, wanted = filter()](DebugRun& run) {
                return Fetched(
                    known ? known : std::make_shared<ChartSummary>(run.debugger().chart()), wanted);
            },
            receiver);
        return;
    }
    const auto question = [known = m_chart, wanted = filter(),
                           description = m_description->text().trimmed()](Session& session) {
        ChartFilter narrowed = wanted;
        std::string fault;
        if (!description.isEmpty()) {
            auto found = session.edgesSatisfying(description.toStdString());
            if (const Failure* failure = std::get_if<Failure>(&found))
                fault = failure->message;
            else
                narrowed.among = std::get<std::vector<EdgeId>>(std::move(found));
        }
        Fetched fetched(known ? known : std::make_shared<ChartSummary>(session.chart()), narrowed);
        fetched.fault = fault;
        return fetched;
    };
    m_runner.ask(question, receiver);
}

void ChartPanel::receive(const Fetched& fetched) {
    m_chart = fetched.chart;
    if (m_chart)
        offerRules(fetched.rules);
    m_active->setVisible(fetched.hasActive);
    m_banner->setMessage(QString::fromStdString(fetched.fault), Severity::Error);
    m_table.setEdges(nullptr, {});
    m_list->setVisible(fetched.layout->isGrouped());
    m_list->setPlaceholder(tr("Click a bar to list its edges."));
    m_view->setChart(fetched.layout);
    showSelection();
}

void ChartPanel::offerRules(const QStringList& rules) {
    const QString chosen = m_rule->currentText();
    m_rule->clear();
    m_rule->addItems(rules);
    m_rule->model()->sort(0);
    m_rule->insertItem(0, tr("Any rule"));
    m_rule->setCurrentIndex(std::max(0, m_rule->findText(chosen)));
}

void ChartPanel::showSelection() {
    const SelectedItem& current = m_selection.current();
    if (!m_watched || !m_chart || !m_selection.isLive(current))
        return;
    m_view->setSelected(current.edge());
    if (const auto bar = m_view->selectedBar()) {
        m_table.setEdges(m_chart, m_view->chartLayout()->bars[*bar].edges);
        const auto row = std::ranges::find(m_table.edges(), *current.edge());
        m_list->setCurrentIndex(m_table.index(static_cast<int>(row - m_table.edges().begin()), 0));
    }
}

} // namespace gramwright
