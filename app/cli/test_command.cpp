#include "app/cli/test_command.h"

#include "app/cli/junit_report.h"
#include "app/cli/progress_bar.h"
#include "app/cli/suite_printer.h"
#include "app/cli/wording.h"
#include "engine/text/atomic_write.h"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>

namespace gramwright {
namespace {

namespace fs = std::filesystem;

ExitStatus exitStatusOf(const ItemOutcome& outcome) {
    if (outcome.verdict == Verdict::Error)
        return exitStatusOf(outcome.answer);
    return outcome.verdict == Verdict::Pass ? ExitStatus::Success : ExitStatus::NoResult;
}

} // namespace

void TestCommand::declareOwn(Options& options) {
    addSetting(
        options,
        {"--suite", "FILE", "The sentences. Without it, the project's suite or the grammar's own"},
        [](Project& project, const std::string& file) { project.suite = file; });
    options.addFlag("--record", "Store the readings as the baseline for later runs", m_record);
    options.addText({"--baseline", "FILE", "Without it, the suite's name ending in .baseline"},
                    [this](const std::string& file) { m_baselineFile = file; });
    options.addFlag("--no-baseline", "Do not compare with a baseline", m_ignoreBaseline);
    options.addText({"--junit", "FILE", "Also write the verdicts as JUnit XML"},
                    [this](const std::string& file) { m_junitFile = file; });
    options.addFlag("-q,--quiet", "Leave out the items that pass", m_quiet);
    addJobsOption(options, m_options.jobs);
    addParserOptions(options, m_options.request);
}

ExitStatus TestCommand::runOn(const Project& project, Console& console) {
    const bool hasSuite = !project.suite.empty();
    const bool baselineWasNamed = !m_baselineFile.empty();
    if (m_ignoreBaseline && (m_record || baselineWasNamed))
        throw UsageError("--no-baseline cannot go with --record or --baseline");
    if (!baselineWasNamed)
        m_baselineFile = baselinePathFor(hasSuite ? project.suite : project.files.back());

    // Faults in these files are found before the run, which may be long.
    std::string guess;
    std::vector<SuiteItem> items =
        hasSuite ? loadSuite(project.suite, &guess) : std::vector<SuiteItem>();
    if (!guess.empty())
        console.err << project.suite.string() << ": warning: " << guess << '\n';
    refuseToOverwriteInputs(project);
    const std::optional<Baseline> baseline = baselineToCompare(baselineWasNamed);

    m_options.request.root = project.root;
    m_options.baseline = baseline ? &*baseline : nullptr;
    m_options.keepReadings = m_record;
    m_options.stop = &console.interrupted;
    return withGrammar(project, console, [&](std::shared_ptr<const CompiledGrammar> grammar) {
        if (!hasSuite)
            items = testItemsOf(*grammar);
        if (!hasSuite && items.empty())
            throw UsageError(
                "'test' needs a suite; give --suite FILE, or a project that names one");
        checkRoot(project, grammar, console);
        return runItems(project, std::move(grammar), items, console);
    });
}

void TestCommand::refuseToOverwriteInputs(const Project& project) const {
    if (m_record)
        checkBaselineIsReplaceable(m_baselineFile);
    const auto isReport = [&](const fs::path& file) {
        std::error_code absent;
        return fs::equivalent(file, m_junitFile, absent);
    };
    if (isProjectFile(m_junitFile) || isReport(project.suite) || isReport(m_baselineFile) ||
        std::ranges::any_of(project.files, isReport))
        throw UsageError(fmt::format("--junit would overwrite '{}'; name a file for the report",
                                     m_junitFile.string()));
}

std::optional<Baseline> TestCommand::baselineToCompare(bool wasNamed) const {
    std::error_code absent;
    if (m_record || m_ignoreBaseline || (!wasNamed && !fs::exists(m_baselineFile, absent)))
        return std::nullopt;
    return loadBaseline(m_baselineFile);
}

ExitStatus TestCommand::runItems(const Project& project,
                                 std::shared_ptr<const CompiledGrammar> grammar,
                                 const std::vector<SuiteItem>& items, Console& console) const {
    ExitStatus status = ExitStatus::Success;
    Baseline recorded;
    JunitReport junit(project.suite.stem().string());
    ProgressBar progress(console, items.size());
    progress.show(0, 0);
    const auto handle = [&](const ItemOutcome& outcome, const SuiteTotals& soFar) {
        status = std::max(status, exitStatusOf(outcome));
        junit.add(outcome);
        if (m_record)
            recorded[outcome.item.sentence] = outcome.parse;
        if (!m_quiet || outcome.verdict != Verdict::Pass) {
            progress.erase();
            console.out << (wantsJson() ? outcomeJson(outcome).text() + '\n' : outcomeText(outcome))
                        << std::flush;
        }
        progress.show(soFar.items, soFar.items - soFar.passed);
    };
    const SuiteTotals totals = runSuite(std::move(grammar), items, m_options, handle);
    progress.erase();

    // A report or a baseline of half a run would pass for one of the whole.
    if (console.interrupted)
        return ExitStatus::Interrupted;
    if (!wantsJson())
        console.out << totalsText(totals, m_options.baseline != nullptr);
    if (m_record)
        record(recorded, totals, console);
    if (!m_junitFile.empty())
        writeAtomically(m_junitFile, junit.xml(totals));
    return status;
}

void TestCommand::record(const Baseline& baseline, const SuiteTotals& totals,
                         Console& console) const {
    if (totals.errors > 0) {
        console.err << fmt::format("error: nothing was recorded, because {} could not be run\n",
                                   counted(totals.errors, "sentence"));
        return;
    }
    saveBaseline(baseline, m_baselineFile);
    console.err << fmt::format("Recorded {} in {}\n", counted(baseline.size(), "sentence"),
                               m_baselineFile.string());
}

} // namespace gramwright
