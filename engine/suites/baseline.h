#pragma once

#include "engine/text/line_file.h"

#include <cstddef>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace gramwright {

/// A reading in line form.
struct StoredReading {
    std::string tree;
    std::string structure;
    std::vector<std::string> residue;

    bool operator==(const StoredReading&) const = default;
    bool operator<(const StoredReading& other) const;
};

/// What parsing one sentence gave.
struct StoredParse {
    /// Past this, which readings came first would depend on the parser's order of work.
    static constexpr std::size_t mostReadings = 100;

    std::string count = "0";             ///< In decimal.
    std::vector<StoredReading> readings; ///< Sorted. None if there are more than mostReadings.

    bool operator==(const StoredParse&) const = default;
};

/// By sentence. It is stored in this order too, so rearranging a suite leaves its baseline alone.
using Baseline = std::map<std::string, StoredParse>;

/// The usual name of a suite's baseline. Suites may share it, so see findBaseline().
std::filesystem::path baselinePathFor(const std::filesystem::path& suite);

/// Its texts come tidied(). Throws FileError, or its subclass MalformedFile, which has the place.
Baseline loadBaseline(const std::filesystem::path& path);

/// Throws as saveBaseline() would if a file is there that is not a baseline, or is a newer one.
void checkBaselineIsReplaceable(const std::filesystem::path& path);

/// The file names the suite, unless their names show that they belong together.
/// Throws FileError, and then leaves whole what was there.
void saveBaseline(const Baseline& baseline, const std::filesystem::path& path,
                  const std::filesystem::path& suite = {});

/// The suite that a baseline names, or an empty path. Throws FileError.
std::filesystem::path suiteNamedIn(const std::filesystem::path& baseline);

} // namespace gramwright
