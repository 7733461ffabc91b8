#include "app/cli/suite_printer.h"

#include "app/cli/diagnostic_report.h"
#include "app/cli/wording.h"

#include <fmt/format.h>

#include <algorithm>

namespace gramwright {
namespace {

constexpr std::string_view detailIndent = "      ";

std::string_view changeName(ReadingChange::Kind kind) {
    switch (kind) {
    case ReadingChange::Kind::Gained:
        return "gained";
    case ReadingChange::Kind::Lost:
        return "lost";
    case ReadingChange::Kind::Structure:
        return "structure";
    case ReadingChange::Kind::Residue:
        return "residue";
    case ReadingChange::Kind::Tree:
        return "tree";
    case ReadingChange::Kind::Count:
        break;
    }
    return "count";
}

JsonObject changeJson(const ReadingChange& change) {
    using enum ReadingChange::Kind;
    JsonObject object;
    object.add("kind", changeName(change.kind));
    if (change.kind != Count)
        object.add("tree", change.tree);
    if (change.kind == Structure)
        object.add("path", change.difference.path);
    if (change.kind != Gained && change.kind != Lost)
        object.add("before", change.difference.before).add("after", change.difference.after);
    return object;
}

/// Rounded down, so that only the whole is 100%.
std::string share(std::size_t part, std::size_t whole, std::string_view noun) {
    return fmt::format("{} of {} ({}%)", part, counted(whole, noun), 100 * part / whole);
}

} // namespace

std::string_view verdictName(Verdict verdict) {
    switch (verdict) {
    case Verdict::Pass:
        return "pass";
    case Verdict::Rejected:
        return "rejected";
    case Verdict::Overgenerated:
        return "overgenerated";
    case Verdict::WrongCount:
        return "wrong_count";
    case Verdict::Changed:
        return "changed";
    case Verdict::Error:
        break;
    }
    return "error";
}

std::string outcomeDetails(const ItemOutcome& outcome) {
    std::string text =
        fmt::format("{}{}: {}\n", detailIndent, placeText(outcome.item.location), outcome.reason());
    for (const ReadingChange& change : outcome.changes)
        text += fmt::format("{}{}\n", detailIndent, describe(change));
    return text;
}

std::string outcomeText(const ItemOutcome& outcome) {
    const bool passed = outcome.verdict == Verdict::Pass;
    // A starred sentence with a misspelt word passes, but tests nothing, so that is shown too.
    const bool needsDetails = !passed || outcome.answer.failure || outcome.passesByUnknownWord;
    return fmt::format("{}  {}\n{}", passed ? "pass" : "FAIL", itemTitle(outcome.item),
                       needsDetails ? outcomeDetails(outcome) : "");
}

JsonObject outcomeJson(const ItemOutcome& outcome) {
    JsonObject object;
    object.add("input", outcome.item.sentence)
        .add("verdict", verdictName(outcome.verdict))
        .addLiteral("grammatical", outcome.item.grammatical ? "true" : "false")
        .addLiteral("count", outcome.answer.count);
    if (outcome.item.readings)
        object.addLiteral("expected", *outcome.item.readings);
    if (!outcome.item.doubt.empty())
        object.add("judgement", outcome.item.doubt);
    if (outcome.passesByUnknownWord)
        object.addLiteral("unknown_word", "true");
    if (outcome.answer.failure)
        object.add("error", outcome.answer.failure->message);
    if (!outcome.changes.empty()) {
        std::vector<JsonObject> changes(outcome.changes.size());
        std::ranges::transform(outcome.changes, changes.begin(), changeJson);
        object.add("changes", changes);
    }
    if (outcome.isNew)
        object.addLiteral("new", "true");
    object.add("file", outcome.item.location.file)
        .add("line", outcome.item.location.line)
        .add("edges", outcome.answer.edges)
        .addSeconds("seconds", outcome.answer.seconds);
    return object;
}

std::string totalsText(const SuiteTotals& totals, bool hasBaseline) {
    std::string text;
    if (totals.grammatical > 0)
        text += fmt::format("Coverage:       {}\n",
                            share(totals.covered, totals.grammatical, "grammatical sentence"));
    if (totals.starred() > 0)
        text += fmt::format("Overgeneration: {}\n",
                            share(totals.overgenerated, totals.starred(), "starred sentence"));
    if (totals.passedByUnknownWord > 0)
        text += fmt::format("Not tested:     {} that passed only by an unknown word\n",
                            counted(totals.passedByUnknownWord, "starred sentence"));
    if (totals.doubtful > 0)
        text += fmt::format("Marked ? or #:  {} with a reading\n",
                            share(totals.doubtfulCovered, totals.doubtful, "sentence"));
    if (hasBaseline)
        text += fmt::format("Baseline:       {} gained, {} lost, {} changed; {} not recorded\n",
                            counted(totals.gained, "reading"), totals.lost, totals.changed,
                            counted(totals.newItems, "sentence"));
    return text +
           fmt::format("{} passed, {} failed\n", totals.passed, totals.items - totals.passed);
}

} // namespace gramwright
