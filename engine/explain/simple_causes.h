#pragma once

// The explanations that need no search.

#include "engine/lexicon/lexicon.h"
#include "engine/values/chart_summary.h"
#include "engine/values/explanation.h"

#include <span>

namespace gramwright {

/// One for each word that is not in the lexicon.
std::vector<Explanation> unknownWordsIn(std::span<const std::string> words, const Lexicon& lexicon);

/// For a top-down parse, which has taken the words before a gap.
Explanation furthestWord(std::span<const std::string> words, std::size_t gap);

/// The fewest edges that cover the sentence between them.
Explanation largestPieces(const ChartSummary& chart, bool hasTriedAll);

} // namespace gramwright
