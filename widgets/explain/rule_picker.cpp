#include "widgets/explain/rule_picker.h"

#include "widgets/controls/wording.h"

#include <QAbstractItemView>
#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>

#include <algorithm>

namespace gramwright {
namespace {

/// Any other edge can be picked in the chart.
constexpr std::size_t mostCandidates = 200;

QComboBox* makeBox(const QString& name, const QString& meaning) {
    auto* box = new QComboBox;
    box->setObjectName(name);
    box->setAccessibleName(meaning);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    box->setMaximumWidth(box->fontMetrics().averageCharWidth() * 32);
    box->setMaxVisibleItems(20);
    return box;
}

void fitPopUp(QComboBox& box) {
    constexpr int widest = 600;
    box.view()->setMinimumWidth(std::min(widest, box.view()->sizeHintForColumn(0) + 24));
}

} // namespace

RulePicker::RulePicker(QWidget* parent)
    : QWidget(parent), m_row(new QHBoxLayout(this)), m_rule(makeBox("triedRule", tr("Rule"))) {
    QSizePolicy policy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    policy.setHorizontalStretch(1);
    setSizePolicy(policy);
    m_row->setContentsMargins({});
    m_row->setSpacing(4);
    m_row->addWidget(new QLabel(tr("Try the rule")));
    m_row->addWidget(m_rule, 1);
    m_row->addWidget(new QLabel(tr("on")));
    m_row->addStretch();
    showEdges();
    connect(m_rule, &QComboBox::activated, this, &RulePicker::changed);
}

void RulePicker::offer(const std::vector<std::string>& rules,
                       std::shared_ptr<const ChartSummary> chart) {
    const QString chosenRule = m_rule->currentText();
    m_rule->clear();
    for (const std::string& name : rules)
        m_rule->addItem(QString::fromStdString(name));
    m_rule->setCurrentIndex(std::max(0, m_rule->findText(chosenRule)));
    fitPopUp(*m_rule);

    QStringList chosen;
    for (const EdgeId edge : m_edges)
        chosen << textOf(edge);
    m_chart = std::move(chart);
    m_edges.clear();
    for (const QString& text : chosen) {
        const std::vector<EdgeId> candidates = candidatesAt(m_edges.size());
        const auto like =
            std::ranges::find(candidates, text, [this](EdgeId edge) { return textOf(edge); });
        if (like == candidates.end())
            break;
        m_edges.push_back(*like);
    }
    showEdges();
}

void RulePicker::addEdge(EdgeId edge) {
    if (!m_chart || edge >= m_chart->edges.size() || !canStandAt(0, edge))
        return;
    if (m_isRowClosed || !canStandAt(m_edges.size(), edge))
        m_edges.clear();
    m_edges.push_back(edge);
    showEdges();
}

std::optional<std::size_t> RulePicker::rule() const {
    if (m_rule->currentIndex() < 0)
        return std::nullopt;
    return static_cast<std::size_t>(m_rule->currentIndex());
}

QString RulePicker::textOf(EdgeId edge) const {
    const ChartSummary::Edge& shown = m_chart->edges[edge];
    const QString covered = spanText(m_chart->words, shown.from, shown.to);
    QString text = QString::fromStdString(shown.label) + "  " +
                   (covered.isEmpty() ? tr("(empty)") : "“" + covered + "”");
    if (shown.kind == Tree::Kind::Phrase)
        text += "  " + QString::fromStdString(shown.name);
    return text;
}

/// An edge without words serves at every gap.
bool RulePicker::canStandAt(std::size_t place, EdgeId edge) const {
    const ChartSummary::Edge& next = m_chart->edges[edge];
    if (next.active)
        return false;
    while (place-- > 0 && next.from != next.to) {
        if (const ChartSummary::Edge& last = m_chart->edges[m_edges[place]]; last.from != last.to)
            return last.to == next.from;
    }
    return true;
}

/// From left to right, the longest first, and last those without words.
std::vector<EdgeId> RulePicker::candidatesAt(std::size_t place) const {
    std::vector<EdgeId> candidates;
    for (EdgeId edge = 0; m_chart && edge < m_chart->edges.size(); ++edge) {
        if (canStandAt(place, edge))
            candidates.push_back(edge);
    }
    const auto kept = std::min(candidates.size(), mostCandidates);
    std::ranges::partial_sort(candidates, candidates.begin() + static_cast<std::ptrdiff_t>(kept),
                              {}, [this](EdgeId id) {
                                  const ChartSummary::Edge& edge = m_chart->edges[id];
                                  return std::tuple(edge.from == edge.to, edge.from, -edge.to, id);
                              });
    candidates.resize(kept);
    return candidates;
}

QComboBox* RulePicker::addBox() {
    const std::size_t place = m_boxes.size();
    QComboBox* box =
        makeBox(QString("triedEdge%1").arg(place + 1), tr("Daughter %1").arg(place + 1));
    m_row->insertWidget(m_row->count() - 1, box, 1);
    connect(box, &QComboBox::activated, this, [this, box, place](int index) {
        m_edges.resize(place);
        if (index > 0)
            m_edges.push_back(box->currentData().toUInt());
        showEdges();
    });
    return m_boxes.emplace_back(box);
}

void RulePicker::showEdges() {
    m_isRowClosed = false;
    for (std::size_t place = 0; place <= m_edges.size(); ++place) {
        QComboBox* box = place < m_boxes.size() ? m_boxes[place] : addBox();
        std::vector<EdgeId> candidates = candidatesAt(place);
        const bool isChosen = place < m_edges.size();
        if (isChosen && std::ranges::count(candidates, m_edges[place]) == 0)
            candidates.push_back(m_edges[place]);
        box->clear();
        box->addItem(place == 0 ? tr("an edge…") : tr("and then…"));
        for (const EdgeId edge : candidates)
            box->addItem(QString("%1  (%2)").arg(textOf(edge)).arg(edge), edge);
        box->setCurrentIndex(isChosen ? box->findData(m_edges[place]) : 0);
        box->setToolTip(isChosen ? plainToolTip(box->currentText()) : QString());
        box->setVisible(place == 0 || !candidates.empty());
        fitPopUp(*box);
    }
    for (std::size_t place = m_edges.size() + 1; place < m_boxes.size(); ++place)
        m_boxes[place]->hide();
    emit changed();
}

} // namespace gramwright
