#include "widgets/chart/chart_view.h"

#include "widgets/controls/wording.h"
#include "widgets/picture/navigation.h"

#include <QKeyEvent>
#include <QPainter>

#include <algorithm>

namespace gramwright {

ChartView::ChartView(QWidget* parent) : PictureView(Qt::AlignCenter, parent) {
    setAccessibleName(tr("Chart"));
    zoomToFit(Qt::Horizontal);
}

void ChartView::setChart(std::shared_ptr<const ChartLayout> layout) {
    m_layout = std::move(layout);
    setSelected(std::nullopt);
    refresh();
    pin(picture().bounds().bottomLeft(), viewport()->rect().bottomLeft());
}

void ChartView::setSelected(std::optional<EdgeId> edge) {
    m_selected = edge && *edge < m_layout->barOf.size() ? edge : std::nullopt;
    m_daughterBars.clear();
    m_motherBars.clear();
    viewport()->update();
    if (!m_selected)
        return;

    const std::vector<ChartSummary::Edge>& edges = m_layout->chart->edges;
    const auto note = [this](std::set<std::size_t>& bars, EdgeId id) {
        if (const auto bar = m_layout->barOf[id])
            bars.insert(*bar);
    };
    for (const EdgeId daughter : edges[*edge].daughters)
        note(m_daughterBars, daughter);
    for (EdgeId id = 0; id < edges.size(); ++id) {
        if (std::ranges::count(edges[id].daughters, *edge) > 0)
            note(m_motherBars, id);
    }
    if (const auto bar = selectedBar()) {
        const double words = picture().size.height() - m_layout->wordsTop;
        ensureVisible(m_layout->bars[*bar].box.adjusted(0, 0, 0, words));
    }
}

std::optional<std::size_t> ChartView::selectedBar() const {
    return m_selected ? m_layout->barOf[*m_selected] : std::nullopt;
}

double ChartView::wordsLift() const {
    return std::max(0.0, picture().size.height() - toPicture(QPointF(0, viewport()->height())).y());
}

void ChartView::paintInFront(QPainter& painter, const QRectF& area) const {
    const Theme theme = themeOf(palette());
    const auto ring = [&](std::size_t bar, Ink ink) {
        if (const QRectF& box = m_layout->bars[bar].box; box.intersects(area)) {
            painter.setPen(QPen(color(ink, theme), 2));
            painter.drawRoundedRect(box, 3, 3);
        }
    };
    painter.setBrush(Qt::NoBrush);
    for (const std::size_t bar : m_daughterBars)
        ring(bar, Ink::Term);
    for (const std::size_t bar : m_motherBars)
        ring(bar, Ink::Tag);
    if (const auto bar = selectedBar())
        ring(*bar, Ink::Text);

    const QRectF words(QPointF(0, m_layout->wordsTop), picture().bounds().bottomRight());
    painter.translate(0, -wordsLift());
    painter.fillRect(words, color(Ink::Paper, theme));
    paint(painter, picture(), theme, words);
}

const ChartLayout::Bar* ChartView::barAt(QPointF point) const {
    const auto found = std::ranges::find_if(
        m_layout->bars, [point](const ChartLayout::Bar& bar) { return bar.box.contains(point); });
    const bool isCovered = point.y() > m_layout->wordsTop - wordsLift();
    return found == m_layout->bars.end() || isCovered ? nullptr : &*found;
}

void ChartView::choose(const ChartLayout::Bar& bar) {
    setSelected(bar.edges.front());
    emit edgeChosen(bar.edges.front());
}

void ChartView::click(QPointF point) {
    if (const ChartLayout::Bar* bar = barAt(point))
        choose(*bar);
}

/// The view's actions work on the selected edge, so a right click selects too.
void ChartView::fillMenu(QMenu& /*menu*/, std::optional<QPointF> point) {
    const ChartLayout::Bar* bar = point ? barAt(*point) : nullptr;
    if (bar != nullptr && (!m_selected || std::ranges::count(bar->edges, *m_selected) == 0))
        choose(*bar);
}

bool ChartView::hover(std::optional<QPointF> point) {
    return point && barAt(*point) != nullptr;
}

QString ChartView::toolTipAt(QPointF point) const {
    const ChartLayout::Bar* bar = barAt(point);
    if (bar == nullptr)
        return {};
    const ChartSummary::Edge& edge = m_layout->chart->edges[bar->edges.front()];
    QStringList lines{bar->from == bar->to ? tr("Without words; it can stand at any gap")
                                           : spanText(m_layout->chart->words, bar->from, bar->to)};
    if (bar->edges.size() > 1)
        lines << counted(bar->edges.size(), tr("edge"), tr("edges"));
    else
        lines << QString::fromStdString(edge.label + "  " + edge.name).trimmed();

    if (bar->edges.size() == 1 && edge.isRetracted)
        lines << tr("Retracted");

    const auto index = static_cast<std::size_t>(bar - m_layout->bars.data());
    if (m_daughterBars.contains(index))
        lines << tr("A daughter of the selected edge");
    if (m_motherBars.contains(index))
        lines << tr("A mother of the selected edge");
    return lines.join('\n');
}

void ChartView::moveSelection(QPointF direction) {
    const std::optional<std::size_t> current = selectedBar();
    std::vector<QRectF> boxes;
    std::ranges::transform(m_layout->bars, std::back_inserter(boxes), &ChartLayout::Bar::box);
    choose(m_layout->bars[current ? nearestBox(boxes, *current, direction) : 0]);
}

void ChartView::keyPressEvent(QKeyEvent* event) {
    if (const QPointF direction = directionOf(*event);
        !direction.isNull() && !m_layout->bars.empty())
        moveSelection(direction);
    else
        PictureView::keyPressEvent(event);
}

} // namespace gramwright
