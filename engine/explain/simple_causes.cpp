#include "engine/explain/simple_causes.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright {

std::vector<Explanation> unknownWordsIn(std::span<const std::string> words,
                                        const Lexicon& lexicon) {
    constexpr std::size_t mostSuggested = 3;
    constexpr std::size_t mostNamed = 10;
    std::vector<Explanation> found;
    for (std::size_t index = 0; index < words.size() && found.size() < mostNamed; ++index) {
        if (!lexicon.find(words[index]).empty())
            continue;
        Explanation& unknown = found.emplace_back(Explanation{.kind = Explanation::Kind::Word,
                                                              .from = static_cast<int>(index),
                                                              .to = static_cast<int>(index) + 1});
        for (const std::string_view closest :
             lexicon.spelling().closest(words[index], mostSuggested))
            unknown.suggestions.emplace_back(closest);
        unknown.text = fmt::format("the lexicon has no entry for '{}'", words[index]);
        if (!unknown.suggestions.empty())
            unknown.text +=
                fmt::format("; did you mean '{}'?", fmt::join(unknown.suggestions, "' or '"));
    }
    return found;
}

Explanation furthestWord(std::span<const std::string> words, std::size_t gap) {
    Explanation explanation{.kind = Explanation::Kind::Pieces, .to = static_cast<int>(gap)};
    if (gap > 0)
        explanation.pieces.push_back({0, static_cast<int>(gap), "reached"});
    explanation.text =
        gap < words.size()
            ? fmt::format("the parse gets no further than word {}, '{}'", gap + 1, words[gap])
            : "the parse takes all the words, and then fails or needs more";
    return explanation;
}

Explanation largestPieces(const ChartSummary& chart, bool hasTriedAll) {
    struct Cover {
        std::size_t pieces = ~std::size_t{0} / 2;
        const ChartSummary::Edge* first = nullptr;
    };
    // Edges come from right to left, and later ones are built on earlier ones.
    std::vector<Cover> covers(chart.words.size() + 1);
    covers.back().pieces = 0;
    for (const ChartSummary::Edge& edge : chart.edges) {
        if (edge.from == edge.to || edge.active || edge.isRetracted)
            continue;
        const std::size_t pieces = covers[static_cast<std::size_t>(edge.to)].pieces + 1;
        if (Cover& cover = covers[static_cast<std::size_t>(edge.from)]; pieces <= cover.pieces)
            cover = {pieces, &edge};
    }

    Explanation explanation{.kind = Explanation::Kind::Pieces,
                            .to = static_cast<int>(chart.words.size())};
    std::vector<std::string> texts;
    for (const auto* edge = covers[0].first; edge != nullptr;
         edge = covers[static_cast<std::size_t>(edge->to)].first) {
        explanation.pieces.push_back({edge->from, edge->to, edge->label});
        texts.push_back(fmt::format("[{}]", fmt::join(chart.words.begin() + edge->from,
                                                      chart.words.begin() + edge->to, " ")));
    }
    explanation.text = texts.empty() ? "there are no words to parse"
                                     : fmt::format("{}; the largest pieces that parse are {}",
                                                   hasTriedAll ? "no one change gives a reading"
                                                               : "no cause was found in time",
                                                   fmt::join(texts, " "));
    return explanation;
}

} // namespace gramwright
