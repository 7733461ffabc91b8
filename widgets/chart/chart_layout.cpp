#include "widgets/chart/chart_layout.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <span>

namespace gramwright {
namespace {

constexpr double barHeight = 16;
constexpr double laneHeight = 18;
constexpr double textPadding = 5;
constexpr double narrowestGap = 4;
constexpr double wordsHeight = 24;

class ChartSetter {
public:
    explicit ChartSetter(std::shared_ptr<const ChartSummary> chart)
        : m_chart(*chart),
          m_layout{.chart = std::move(chart)},
          m_widths(2 * m_chart.words.size() + 1, narrowestGap) {}

    ChartLayout run(const ChartFilter& filter) {
        makeBars(filter);
        for (std::size_t word = 0; word < m_chart.words.size(); ++word)
            widen({2 * word + 1, 2 * word + 2}, wordText(word).extent.width);
        for (std::size_t gap = 0; gap <= m_chart.words.size(); ++gap)
            m_widths[2 * gap] = gapText(gap).extent.width + 2;
        for (const ChartLayout::Bar& bar : m_layout.bars)
            widen(columnsOf(bar), widthOf(textsOf(bar)));
        m_lefts = {Picture::margin};
        for (const double width : m_widths)
            m_lefts.push_back(m_lefts.back() + std::ceil(width));

        const std::vector<std::size_t> lanes = chooseLanes();
        const std::size_t laneCount = lanes.empty() ? 0 : std::ranges::max(lanes) + 1;
        m_layout.wordsTop = Picture::margin + static_cast<double>(laneCount) * laneHeight;
        m_layout.picture.size = {m_lefts.back() + Picture::margin, m_layout.wordsTop + wordsHeight};
        for (std::size_t bar = 0; bar < lanes.size(); ++bar)
            drawBar(m_layout.bars[bar], lanes[bar]);
        drawWords();
        return std::move(m_layout);
    }

private:
    /// Gaps and words have a column each, in turn, so that an empty category has a place.
    struct Columns {
        std::size_t begin = 0;
        std::size_t end = 0;
    };

    static Columns columnsOf(const ChartLayout::Bar& bar) {
        const auto from = static_cast<std::size_t>(bar.from);
        const auto to = static_cast<std::size_t>(bar.to);
        return from == to ? Columns{2 * from, 2 * from + 1} : Columns{2 * from + 1, 2 * to};
    }

    void makeBars(const ChartFilter& filter) {
        std::map<std::pair<int, int>, std::vector<EdgeId>> byLengthAndStart;
        for (EdgeId id = 0; id < m_chart.edges.size(); ++id) {
            const ChartSummary::Edge& edge = m_chart.edges[id];
            if (filter.admits(m_chart, id)) {
                byLengthAndStart[{edge.to - edge.from, edge.from}].push_back(id);
                ++m_layout.edgesShown;
            }
        }

        m_layout.barOf.resize(m_chart.edges.size());
        for (auto& [span, edges] : byLengthAndStart) {
            const auto [length, from] = span;
            std::ranges::stable_partition(
                edges, [this](EdgeId id) { return m_chart.edges[id].inReading; });
            for (const EdgeId id : edges) {
                if (id == edges.front() || !m_layout.isGrouped())
                    m_layout.bars.push_back({from, from + length});
                m_layout.bars.back().edges.push_back(id);
                m_layout.barOf[id] = m_layout.bars.size() - 1;
            }
        }
    }

    Picture::Text text(const QString& content, Face face, Ink ink) {
        return {
            .text = content, .extent = m_ruler.measure(content, face), .face = face, .ink = ink};
    }

    Picture::Text wordText(std::size_t word) {
        return text(QString::fromStdString(m_chart.words[word]), Face::Italic, Ink::Type);
    }

    Picture::Text gapText(std::size_t gap) {
        return text(QString::number(gap), Face::Small, Ink::Muted);
    }

    std::vector<Picture::Text> textsOf(const ChartLayout::Bar& bar) {
        const ChartSummary::Edge& edge = m_chart.edges[bar.edges.front()];
        const Ink ink = edge.inReading || edge.active ? Ink::Text : Ink::Muted;
        if (bar.from == bar.to)
            return {text("ε", Face::Small, ink)};
        const QString label = QString::fromStdString(edge.label) + (edge.active ? " •" : "");
        std::vector texts{text(label, Face::Small, ink)};
        if (bar.edges.size() > 1)
            texts.push_back(
                text('+' + QString::number(bar.edges.size() - 1), Face::Small, Ink::Tag));
        else if (edge.kind == Tree::Kind::Phrase && !edge.active && !m_layout.isGrouped() &&
                 edge.name != edge.label)
            texts.push_back(text(QString::fromStdString(edge.name), Face::Small,
                                 edge.inReading ? Ink::Line : Ink::Muted));
        return texts;
    }

    static double widthOf(const std::vector<Picture::Text>& texts) {
        double width = -textPadding;
        for (const Picture::Text& part : texts)
            width += part.extent.width + textPadding;
        return width;
    }

    /// Shares what is missing among the words, or gives it to a lone gap.
    void widen(Columns columns, double textWidth) {
        const auto covered =
            std::span(m_widths).subspan(columns.begin, columns.end - columns.begin);
        const double missing =
            textWidth + 2 * textPadding - std::accumulate(covered.begin(), covered.end(), 0.0);
        const std::size_t sharers = (covered.size() + 1) / 2;
        for (std::size_t column = 0; column < covered.size() && missing > 0; column += 2)
            covered[column] += missing / static_cast<double>(sharers);
    }

    std::vector<std::size_t> chooseLanes() const {
        std::vector<std::vector<Columns>> taken;
        std::vector<std::size_t> lanes;
        for (const ChartLayout::Bar& bar : m_layout.bars) {
            const Columns wanted = columnsOf(bar);
            const auto free = std::ranges::find_if(taken, [wanted](const auto& lane) {
                return std::ranges::none_of(lane, [wanted](Columns other) {
                    return other.begin < wanted.end && wanted.begin < other.end;
                });
            });
            lanes.push_back(static_cast<std::size_t>(free - taken.begin()));
            taken.resize(std::max(taken.size(), lanes.back() + 1));
            taken[lanes.back()].push_back(wanted);
        }
        return lanes;
    }

    void put(std::vector<Picture::Text> texts, Columns columns, double baseline) {
        double left = (m_lefts[columns.begin] + m_lefts[columns.end] - widthOf(texts)) / 2;
        for (Picture::Text& part : texts) {
            part.origin = {left, baseline};
            left += part.extent.width + textPadding;
            m_layout.picture.texts.push_back(std::move(part));
        }
    }

    void drawBar(ChartLayout::Bar& bar, std::size_t lane) {
        const Columns columns = columnsOf(bar);
        const double top = m_layout.wordsTop - static_cast<double>(lane + 1) * laneHeight;
        bar.box = {m_lefts[columns.begin] + 1.5, top + 0.5,
                   m_lefts[columns.end] - m_lefts[columns.begin] - 3, barHeight};
        const ChartSummary::Edge& edge = m_chart.edges[bar.edges.front()];
        const Ink quiet = edge.active ? Ink::Line : Ink::Border;
        Picture::Stroke frame =
            Picture::Stroke::roundedBox(bar.box, 3, edge.inReading ? Ink::Accent : quiet,
                                        edge.inReading ? Ink::Selection : Ink::Shade);
        frame.dotted = edge.active;
        m_layout.picture.strokes.push_back(std::move(frame));
        if (edge.isRetracted && bar.edges.size() == 1) {
            const QRectF line(bar.box.left(), bar.box.center().y(), bar.box.width(), 0);
            m_layout.picture.strokes.push_back(
                Picture::Stroke::roundedBox(line, 0, Ink::Error, Ink::Error));
        }

        std::vector<Picture::Text> texts = textsOf(bar);
        const Extent line = texts.front().extent;
        put(std::move(texts), columns, bar.box.center().y() + (line.ascent - line.descent) / 2);
    }

    void drawWords() {
        const double baseline = m_layout.wordsTop + 17;
        for (std::size_t column = 0; column < m_widths.size(); ++column) {
            put({column % 2 == 0 ? gapText(column / 2) : wordText(column / 2)},
                {column, column + 1}, baseline);
        }
    }

    const ChartSummary& m_chart;
    ChartLayout m_layout;
    Ruler m_ruler;
    std::vector<double> m_widths;
    std::vector<double> m_lefts;
};

} // namespace

bool ChartFilter::admits(const ChartSummary& chart, EdgeId id) const {
    const ChartSummary::Edge& edge = chart.edges[id];
    const bool isWithin = edge.from == edge.to || (edge.from >= from && edge.to <= to);
    return (rule.empty() || (edge.kind == Tree::Kind::Phrase && edge.name == rule)) && isWithin &&
           (edge.inReading || !onlyInReadings) && (withActive || !edge.active) &&
           (!among || std::ranges::binary_search(*among, id));
}

ChartLayout layOut(std::shared_ptr<const ChartSummary> chart, const ChartFilter& filter) {
    if (!chart || chart->edges.empty())
        return {};
    return ChartSetter(std::move(chart)).run(filter);
}

} // namespace gramwright
