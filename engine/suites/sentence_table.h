#pragma once

// A suite may also be a spreadsheet's CSV or TSV, with a column of sentences.

#include "engine/suites/example.h"

#include <span>

namespace gramwright {

struct SentenceTable {
    std::vector<Example> examples; ///< A quote in one of them may still be doubled.
    std::vector<Example::Ambiguity> ambiguities;
};

/// Nothing unless the lines, which are the file's from some place on, form a table.
/// Throws MalformedFile.
std::optional<SentenceTable> readSentenceTable(const LineFile& file,
                                               std::span<const std::string_view> lines,
                                               const Familiarity& grammar);

} // namespace gramwright
