#pragma once

// A baseline belongs to one suite, though `ours.suite`, `ours.txt` and the items in `ours.pl` all
// suggest `ours.baseline`. It belongs to the suite that it names. One that names none belongs to
// that suite of its own stem whose sentences are most like its own, and best to `ours.suite`.

#include "engine/suites/baseline.h"
#include "engine/suites/suite_reader.h"

namespace gramwright {

/// Where a suite's baseline is, or is to be: `ours.baseline`, or `ours.txt.baseline` if that
/// belongs to another suite. The grammar's own items are such a suite too.
std::filesystem::path findBaseline(const Suite& suite, const Suite& ownItems);

/// Throws FileError if recording the suite there would replace anything but its own baseline.
void checkMayRecord(const Suite& suite, const Suite& ownItems, const std::filesystem::path& path);

/// Null if the baseline lacks the item's sentence.
const StoredParse* storedParseOf(const SuiteItem& item, const Baseline& baseline);

} // namespace gramwright
