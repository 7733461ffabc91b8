#pragma once

// Bars lie in lanes over the words, each in the lowest lane with room for it, short ones first.
// Where edges are many, a bar stands for all the edges of one span, so the picture grows with the
// sentence and not with the chart. Tested in tests/widgets/chart_test.cpp.

#include "engine/values/chart_summary.h"
#include "widgets/picture/picture.h"

#include <limits>
#include <memory>
#include <optional>

namespace gramwright {

struct ChartFilter {
    std::string rule; ///< Empty for any.
    int from = 0;     ///< Edges must lie between these gaps, as one without words can.
    int to = std::numeric_limits<int>::max();
    std::optional<std::vector<EdgeId>> among; ///< Sorted.
    bool onlyInReadings = false;
    bool withActive = false;

    bool admits(const ChartSummary& chart, EdgeId id) const;
};

struct ChartLayout {
    static constexpr std::size_t mostSingleBars = 150;

    struct Bar {
        int from = 0;
        int to = 0;
        std::vector<EdgeId> edges; ///< Those in a reading first.
        QRectF box;
    };

    std::shared_ptr<const ChartSummary> chart;
    Picture picture;
    double wordsTop = 0; ///< Below this, the picture has only the words.
    std::vector<Bar> bars;
    std::vector<std::optional<std::size_t>> barOf; ///< By edge; empty if it is filtered out.
    std::size_t edgesShown = 0;

    bool isGrouped() const { return edgesShown > mostSingleBars; }
};

ChartLayout layOut(std::shared_ptr<const ChartSummary> chart, const ChartFilter& filter = {});

} // namespace gramwright
