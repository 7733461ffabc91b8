#pragma once

#include "engine/suites/baseline_owner.h"
#include "engine/suites/changes.h"
#include "engine/suites/suite_reader.h"
#include "engine/workbench/workbench.h"

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace gramwright {

enum class Verdict : std::uint8_t {
    Pass,
    Rejected,      ///< A grammatical sentence has no reading.
    Overgenerated, ///< A starred sentence has one.
    WrongCount,
    Changed, ///< It is as the suite asks, but not as the baseline has it.
    Error,   ///< It could not be run. An unknown word is no error: it leaves no reading.
};

struct ItemOutcome {
    SuiteItem item;
    Verdict verdict = Verdict::Pass;
    Answer answer;
    StoredParse parse; ///< Has its readings only if they were compared or kept.
    std::vector<ReadingChange> changes;
    bool isNew = false;               ///< There is a baseline, and it lacks the sentence.
    bool passesByUnknownWord = false; ///< It is starred, and so tests nothing.

    /// Why the item has its verdict, in one line.
    std::string reason() const;
};

struct SuiteTotals {
    std::size_t items = 0;
    std::size_t passed = 0;
    std::size_t grammatical = 0;
    std::size_t covered = 0;       ///< Grammatical sentences that have a reading.
    std::size_t overgenerated = 0; ///< Starred sentences that have one.
    std::size_t errors = 0;
    std::size_t gained = 0; ///< Readings, as are the next two.
    std::size_t lost = 0;
    std::size_t changed = 0;
    std::size_t newItems = 0;
    std::size_t doubtful = 0; ///< Marked `?` or `#`, and so neither grammatical nor starred.
    std::size_t doubtfulCovered = 0;
    std::size_t passedByUnknownWord = 0;

    /// Without those that pass only by an unknown word.
    std::size_t starred() const { return items - grammatical - doubtful - passedByUnknownWord; }
    void add(const ItemOutcome& outcome);
};

struct SuiteOptions {
    Request request;                    ///< How to parse. Its command and input are not used.
    const Baseline* baseline = nullptr; ///< To compare with, if any.
    bool keepReadings = false;          ///< For recording a baseline.
    std::size_t jobs = 1;
    const StopFlag* stop = nullptr;
};

/// Reads a suite with the help of the grammar's words. The text, if any, stands in for the file.
/// Throws FileError, or its subclass MalformedFile, which has the place.
Suite openSuite(const std::filesystem::path& path, const CompiledGrammar& grammar,
                std::optional<std::string> unsavedText = std::nullopt);

/// The sentence after its judgement, as in "* birds sings".
std::string itemTitle(const SuiteItem& item);

using OutcomeHandler = std::function<void(const ItemOutcome&, const SuiteTotals& soFar)>;

/// Hands over each outcome in the suite's order, one at a time but from any thread. After a stop,
/// the items that did not finish have none.
SuiteTotals runSuite(std::shared_ptr<const CompiledGrammar> grammar,
                     const std::vector<SuiteItem>& items, const SuiteOptions& options,
                     const OutcomeHandler& handler);

} // namespace gramwright
