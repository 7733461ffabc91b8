#pragma once

#include "widgets/chart/chart_layout.h"
#include "widgets/picture/picture_view.h"

#include <set>

namespace gramwright {

/// Shows a chart, with the words always in sight. The selected edge's daughters are ringed in
/// green and its mothers in orange.
class ChartView : public PictureView {
    Q_OBJECT

public:
    explicit ChartView(QWidget* parent = nullptr);

    /// Never null.
    void setChart(std::shared_ptr<const ChartLayout> layout);
    const std::shared_ptr<const ChartLayout>& chartLayout() const { return m_layout; }
    const Picture& picture() const override { return m_layout->picture; }

    /// Without a signal.
    void setSelected(std::optional<EdgeId> edge);
    std::optional<std::size_t> selectedBar() const;
    const std::set<std::size_t>& daughterBars() const { return m_daughterBars; }
    const std::set<std::size_t>& motherBars() const { return m_motherBars; }

signals:
    void edgeChosen(gramwright::EdgeId edge);

protected:
    void paintInFront(QPainter& painter, const QRectF& area) const override;
    void click(QPointF point) override;
    bool hover(std::optional<QPointF> point) override;
    QString toolTipAt(QPointF point) const override;
    void keyPressEvent(QKeyEvent* event) override;
    void fillMenu(QMenu& menu, std::optional<QPointF> point) override;

private:
    /// How far the words are drawn above their place, to stay in the viewport.
    double wordsLift() const;
    const ChartLayout::Bar* barAt(QPointF point) const;
    void choose(const ChartLayout::Bar& bar);
    void moveSelection(QPointF direction);

    std::shared_ptr<const ChartLayout> m_layout = std::make_shared<ChartLayout>();
    std::optional<EdgeId> m_selected;
    std::set<std::size_t> m_daughterBars;
    std::set<std::size_t> m_motherBars;
};

} // namespace gramwright
