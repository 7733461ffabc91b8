#include "engine/workbench/suite_run.h"

#include "engine/print/line_form.h"
#include "engine/workbench/batch.h"

#include <fmt/format.h>

#include <algorithm>

namespace gramwright {
namespace {

/// A quoted atom may hold a line end, which a baseline's line cannot.
std::string onOneLine(std::string_view text) {
    std::string line;
    for (const char character : text) {
        if (character == '\n' || character == '\r' || character == '\0')
            line += fmt::format("\\x{:x}\\", static_cast<int>(character));
        else
            line += character;
    }
    return line;
}

std::vector<StoredReading> storedReadings(Session& session) {
    std::vector<StoredReading> readings;
    if (session.reading(StoredParse::mostReadings))
        return readings;
    while (const auto reading = session.reading(readings.size())) {
        StoredReading& stored = readings.emplace_back();
        stored.tree = onOneLine(lineForm(reading->tree));
        stored.structure = onOneLine(lineForm(reading->structure));
        for (const std::string& line : residueLines(reading->structure))
            stored.residue.push_back(onOneLine(line));
        std::ranges::sort(stored.residue);
    }
    std::sort(readings.begin(), readings.end());
    return readings;
}

Verdict verdictOf(const ItemOutcome& outcome) {
    if (outcome.item.accepts(outcome.answer.count))
        return outcome.changes.empty() ? Verdict::Pass : Verdict::Changed;
    if (!outcome.item.grammatical)
        return Verdict::Overgenerated;
    return outcome.answer.hasResults() ? Verdict::WrongCount : Verdict::Rejected;
}

ItemOutcome runItem(Session& session, const SuiteItem& item, const SuiteOptions& options) {
    Request request = options.request;
    request.command = Command::Parse;
    request.input = item.sentence;
    if (!item.root.empty())
        request.root = item.root;
    ItemOutcome outcome{.item = item, .answer = session.run(request)};
    const Answer& answer = outcome.answer;
    if (answer.failure && answer.failure->kind != Failure::Kind::UnknownWord) {
        outcome.verdict = Verdict::Error;
        return outcome;
    }
    outcome.parse.count = answer.count;
    if (answer.hasResults() && (options.baseline || options.keepReadings))
        outcome.parse.readings = storedReadings(session);
    if (std::optional<Failure> failure = session.takeFailure())
        return {item, Verdict::Error, {.failure = std::move(failure)}};
    if (options.baseline) {
        const auto stored = options.baseline->find(item.sentence);
        outcome.isNew = stored == options.baseline->end();
        if (!outcome.isNew)
            outcome.changes = changesBetween(stored->second, outcome.parse);
    }
    outcome.verdict = verdictOf(outcome);
    return outcome;
}

std::string readingsText(std::string_view count) {
    return count == "0" ? "no reading"
                        : fmt::format("{} reading{}", count, count == "1" ? "" : "s");
}

} // namespace

std::string ItemOutcome::reason() const {
    if (answer.failure)
        return answer.failure->message;
    std::string found = readingsText(answer.count);
    switch (verdict) {
    case Verdict::Overgenerated:
        return found + ", but it is marked as ungrammatical";
    case Verdict::WrongCount:
        return fmt::format("{}, but it should have {}", found, item.readings.value_or(""));
    case Verdict::Changed:
        return found + ", not as in the baseline";
    default:
        return found;
    }
}

void SuiteTotals::add(const ItemOutcome& outcome) {
    ++items;
    passed += outcome.verdict == Verdict::Pass ? 1 : 0;
    errors += outcome.verdict == Verdict::Error ? 1 : 0;
    grammatical += outcome.item.grammatical ? 1 : 0;
    newItems += outcome.isNew ? 1 : 0;
    if (outcome.answer.hasResults())
        ++(outcome.item.grammatical ? covered : overgenerated);
    for (const ReadingChange& change : outcome.changes) {
        if (change.kind == ReadingChange::Kind::Gained)
            ++gained;
        else if (change.kind == ReadingChange::Kind::Lost)
            ++lost;
        else
            ++changed;
    }
}

SuiteTotals runSuite(std::shared_ptr<const CompiledGrammar> grammar,
                     const std::vector<SuiteItem>& items, const SuiteOptions& options,
                     const OutcomeHandler& handler) {
    const auto stopped = [&] { return options.stop != nullptr && *options.stop; };
    SuiteTotals totals;
    Batch batch(std::move(grammar), options.jobs, options.stop);
    for (const SuiteItem& item : items) {
        if (stopped())
            break;
        batch.add([&](Session& session, const Batch::Turn&) -> Batch::Delivery {
            ItemOutcome outcome = runItem(session, item, options);
            if (stopped())
                return [] {};
            return [&, finished = std::move(outcome)] {
                totals.add(finished);
                handler(finished, totals);
            };
        });
    }
    batch.finish();
    return totals;
}

} // namespace gramwright
