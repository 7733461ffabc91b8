#include "app/ide/panels/chart_panel.h"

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
    std::shared_ptr<const ChartSummary> chart;
    std::shared_ptr<const ChartLayout> layout;
    QStringList rules;
    bool hasActive = false;
    std::string fault; ///< Of the description.
};

ChartPanel::ChartPanel(Runner& runner, Selection& selection)
    : m_runner(runner),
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
    m_view->setPlaceholder(tr("Parse a sentence to see every edge that the parser built."));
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

    connect(m_rule, &QComboBox::activated, this, &ChartPanel::fetch);
    connect(m_from, &QSpinBox::valueChanged, this, &ChartPanel::fetch);
    connect(m_to, &QSpinBox::valueChanged, this, &ChartPanel::fetch);
    connect(m_description, &QLineEdit::editingFinished, this, &ChartPanel::fetch);
    connect(m_inReadings, &QCheckBox::toggled, this, &ChartPanel::fetch);
    connect(m_active, &QCheckBox::toggled, this, &ChartPanel::fetch);
    connect(&runner, &Runner::replaced, this, &ChartPanel::noteNewRun);
    connect(&runner, &Runner::stateChanged, this, [this] { m_view->setStale(m_runner.isStale()); });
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

void ChartPanel::setWatched(bool watched) {
    m_watched = watched;
    if (m_chart)
        showSelection();
    else
        fetch();
}

void ChartPanel::noteNewRun() {
    m_chart = nullptr;
    const auto words = static_cast<int>(m_runner.run().answer.words.size());
    if (m_to->maximum() != words) {
        const QSignalBlocker quietFrom(m_from);
        const QSignalBlocker quietTo(m_to);
        m_from->setMaximum(words);
        m_to->setMaximum(words);
        m_from->setValue(0);
        m_to->setValue(words);
    }
    if (!m_watched || m_runner.run().answer.edges == 0)
        receive({.layout = std::make_shared<ChartLayout>()});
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
    if (!m_watched || m_runner.run().answer.edges == 0)
        return;
    const auto question = [known = m_chart, wanted = filter(),
                           description = m_description->text().trimmed()](Session& session) {
        Fetched fetched{.chart = known ? known : std::make_shared<ChartSummary>(session.chart())};
        std::set<std::string_view> rules;
        for (const ChartSummary::Edge& edge : fetched.chart->edges) {
            if (edge.kind == Tree::Kind::Phrase && rules.insert(edge.name).second)
                fetched.rules << QString::fromStdString(edge.name);
            fetched.hasActive = fetched.hasActive || edge.active;
        }

        ChartFilter narrowed = wanted;
        if (!rules.contains(narrowed.rule))
            narrowed.rule.clear();
        if (!description.isEmpty()) {
            auto found = session.edgesSatisfying(description.toStdString());
            if (const Failure* failure = std::get_if<Failure>(&found))
                fetched.fault = failure->message;
            else
                narrowed.among = std::get<std::vector<EdgeId>>(std::move(found));
        }
        fetched.layout = std::make_shared<ChartLayout>(layOut(fetched.chart, narrowed));
        return fetched;
    };
    m_runner.ask(question, [this](const Fetched& fetched) { receive(fetched); });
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
    const Specimen& current = m_selection.current();
    if (!m_watched || !m_chart || current.run != m_runner.run().number)
        return;
    m_view->setSelected(current.edge());
    if (const auto bar = m_view->selectedBar()) {
        m_table.setEdges(m_chart, m_view->chartLayout()->bars[*bar].edges);
        const auto row = std::ranges::find(m_table.edges(), *current.edge());
        m_list->setCurrentIndex(m_table.index(static_cast<int>(row - m_table.edges().begin()), 0));
    }
}

} // namespace gramwright
