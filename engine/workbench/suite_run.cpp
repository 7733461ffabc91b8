#include "engine/workbench/suite_run.h"

#include "engine/machine/watchdog.h"
#include "engine/print/line_form.h"
#include "engine/runtime/compiled_grammar.h"
#include "engine/workbench/batch.h"

#include <fmt/format.h>

#include <algorithm>

namespace gramwright {
namespace {

/// A quoted atom may hold a line end, which a baseline's line cannot. The rest is as a baseline
/// is read, which must survive an editor that changes spaces or accents.
std::string onOneLine(std::string_view text) {
    std::string line;
    for (const char character : text) {
        if (character == '\n' || character == '\r' || character == '\0')
            line += fmt::format("\\x{:x}\\", static_cast<int>(character));
        else
            line += character;
    }
    return tidied(line);
}

std::vector<StoredReading> storedReadings(Session& session, const StopFlag* stop) {
    std::vector<StoredReading> readings;
    if (session.reading(StoredParse::mostReadings))
        return readings;
    std::optional<Watchdog> watchdog;
    while (const auto reading = session.reading(readings.size())) {
        if (!watchdog)
            watchdog.emplace(reading->structure.limits, stop);
        StoredReading& stored = readings.emplace_back();
        stored.tree = onOneLine(lineForm(reading->tree));
        stored.structure = onOneLine(lineForm(reading->structure, {stop}));
        for (const std::string& line : residueLines(reading->structure, {stop}))
            stored.residue.push_back(onOneLine(line));
        std::ranges::sort(stored.residue);
        watchdog->charge(stored.structure.size());
        watchdog->check();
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

/// The run must outlive them.
GrammarWords grammarWordsOf(const Run& run) {
    return [&run](std::string_view token) { return run.frontEnd.strategy->isWord(run, token); };
}

/// A grammar without a lexicon reports no failure for such a word. Its clauses may take numbers.
bool hasUnknownWord(const Answer& answer, const CompiledGrammar& grammar) {
    if (answer.failure)
        return answer.failure->kind == Failure::Kind::UnknownWord;
    const Run run(grammar, nullptr);
    return std::ranges::any_of(
        answer.words, [isWord = grammarWordsOf(run)](const std::string& word) {
            return !isWord(word) && word.find_first_not_of("0123456789") != std::string::npos;
        });
}

ItemOutcome runItem(Session& session, const CompiledGrammar& grammar, const SuiteItem& item,
                    const SuiteOptions& options) {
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
    try {
        if (answer.hasResults() && (options.baseline || options.keepReadings))
            outcome.parse.readings = storedReadings(session, options.stop);
    } catch (const LimitReached& limit) {
        return {item, Verdict::Error, {.failure = Failure{Failure::Kind::Limit, limit.what()}}};
    } catch (const Stopped& stop) {
        return {item, Verdict::Error, {.failure = Failure{Failure::Kind::Stopped, stop.what()}}};
    }
    if (std::optional<Failure> failure = session.takeFailure())
        return {item, Verdict::Error, {.failure = std::move(failure)}};
    if (options.baseline) {
        const StoredParse* const stored = storedParseOf(item, *options.baseline);
        outcome.isNew = stored == nullptr;
        if (stored != nullptr)
            outcome.changes = changesBetween(*stored, outcome.parse);
    }
    outcome.verdict = verdictOf(outcome);
    outcome.passesByUnknownWord =
        !item.grammatical && outcome.verdict == Verdict::Pass && hasUnknownWord(answer, grammar);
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
    if (passesByUnknownWord)
        return found + ", but it has a word that the grammar lacks";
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
    newItems += outcome.isNew ? 1 : 0;
    passedByUnknownWord += outcome.passesByUnknownWord ? 1 : 0;
    const std::size_t parsed = outcome.answer.hasResults() ? 1 : 0;
    if (!outcome.item.grammatical) {
        overgenerated += parsed;
    } else if (outcome.item.doubt.empty()) {
        ++grammatical;
        covered += parsed;
    } else {
        ++doubtful;
        doubtfulCovered += parsed;
    }
    for (const ReadingChange& change : outcome.changes) {
        if (change.kind == ReadingChange::Kind::Gained)
            ++gained;
        else if (change.kind == ReadingChange::Kind::Lost)
            ++lost;
        else
            ++changed;
    }
}

Suite openSuite(const std::filesystem::path& path, const CompiledGrammar& grammar,
                std::optional<std::string> unsavedText) {
    const Run run(grammar, nullptr);
    return unsavedText ? readSuiteText(*std::move(unsavedText), path, grammarWordsOf(run))
                       : readSuiteFile(path, grammarWordsOf(run));
}

std::string itemTitle(const SuiteItem& item) {
    const std::string mark = item.grammatical ? item.doubt : "*";
    return mark.empty() ? item.sentence : mark + ' ' + item.sentence;
}

SuiteTotals runSuite(std::shared_ptr<const CompiledGrammar> grammar,
                     const std::vector<SuiteItem>& items, const SuiteOptions& options,
                     const OutcomeHandler& handler) {
    const auto stopped = [&] { return options.stop != nullptr && *options.stop; };
    SuiteTotals totals;
    const CompiledGrammar& compiled = *grammar; // The batch keeps it.
    Batch batch(std::move(grammar), options.jobs, options.stop);
    for (const SuiteItem& item : items) {
        if (stopped())
            break;
        batch.add([&](Session& session, const Batch::Turn&) -> Batch::Delivery {
            ItemOutcome outcome = runItem(session, compiled, item, options);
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
