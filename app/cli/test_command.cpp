#include "app/cli/test_command.h"

#include "app/cli/diagnostic_report.h"
#include "app/cli/progress_bar.h"
#include "app/cli/suite_printer.h"
#include "app/cli/wording.h"
#include "engine/text/atomic_write.h"
#include "engine/text/output_file.h"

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
    options.addText({"--baseline", "FILE", "Without it, the one beside the suite"},
                    [this](const std::string& file) { m_baselineFile = file; });
    options.addFlag("--no-baseline", "Do not compare with a baseline", m_ignoreBaseline);
    options.addText({"--junit", "FILE", "Also write the verdicts as JUnit XML"},
                    [this](const std::string& file) { m_junitFile = file; });
    options.addFlag("-q,--quiet", "Leave out the items that pass", m_quiet);
    addJobsOption(options, m_options.jobs);
    addParserOptions(options, m_options.request);
}

ExitStatus TestCommand::runOn(const Project& project, Console& console) {
    if (m_ignoreBaseline && (m_record || !m_baselineFile.empty()))
        throw UsageError("--no-baseline cannot go with --record or --baseline");
    m_suiteName = (project.suite.empty() ? project.files.back() : project.suite).stem().string();
    const Compilation compilation = compile(project.grammarSource(), &console.interrupted);
    m_filesRead = compilation.files;
    m_filesRead.insert(m_filesRead.end(), project.files.begin(), project.files.end());
    m_filesRead.push_back(project.suite);
    if (const ExitStatus status = accept(compilation, console); status != ExitStatus::Success)
        return status;
    try {
        return runCompiled(project, compilation, console);
    } catch (const UsageError& error) {
        onErrors({.diagnostics = {{.message = error.what()}}}, console);
        throw;
    }
}

ExitStatus TestCommand::runCompiled(const Project& project, const Compilation& compilation,
                                    Console& console) {
    const Suite ownItems{project.files.back(), testItemsOf(*compilation.grammar)};
    const Suite suite =
        project.suite.empty() ? ownItems : openSuite(project.suite, *compilation.grammar);
    if (suite.items.empty())
        throw UsageError("'test' needs a suite; give --suite FILE, or a project that names one");
    for (const Diagnostic& warning : suite.warnings)
        console.err << diagnosticText(warning);

    // Faults in these are found before the run, which may be long.
    const std::optional<Baseline> baseline = prepareBaseline(suite, ownItems);
    checkReportFile();
    checkRoot(project, compilation.grammar, console);

    m_options.request.root = project.root;
    m_options.baseline = baseline ? &*baseline : nullptr;
    m_options.keepReadings = m_record;
    m_options.stop = &console.interrupted;
    return runItems(compilation.grammar, suite, console);
}

/// Gives the baseline to compare with, if there is one.
std::optional<Baseline> TestCommand::prepareBaseline(const Suite& suite, const Suite& ownItems) {
    const bool wasNamed = !m_baselineFile.empty();
    if (!wasNamed)
        m_baselineFile = findBaseline(suite, ownItems);
    if (m_record) {
        checkIsNoneOf(m_baselineFile, m_filesRead);
        checkMayRecord(suite, ownItems, m_baselineFile);
    }
    std::error_code absent;
    if (m_record || m_ignoreBaseline || (!wasNamed && !fs::exists(m_baselineFile, absent)))
        return std::nullopt;
    return loadBaseline(m_baselineFile);
}

void TestCommand::checkReportFile() const {
    if (m_junitFile.empty())
        return;
    std::vector<fs::path> inUse = m_filesRead;
    inUse.insert(inUse.end(), filesNamed().begin(), filesNamed().end());
    inUse.push_back(m_baselineFile);
    checkIsNoneOf(m_junitFile, inUse);
    checkHoldsOnlyOutput(m_junitFile, ".xml", "<?xml");
}

void TestCommand::writeReport(const JunitReport& report, Console& console) const {
    if (m_junitFile.empty())
        return;
    checkReportFile();
    console.out.flush(); // The report may go to the same place.
    writeAtomically(m_junitFile, report.xml());
}

/// Without a report, CI would show that of an earlier run, or no failure at all.
void TestCommand::onErrors(const Compilation& compilation, Console& console) {
    JunitReport report(m_suiteName);
    for (const Diagnostic& diagnostic : compilation.diagnostics) {
        if (diagnostic.severity == Severity::Error)
            report.addFault(diagnostic);
    }
    try {
        writeReport(report, console);
    } catch (const FileError& error) {
        if (compilation.diagnostics.empty() ||
            compilation.diagnostics.front().message != error.what())
            console.err << diagnosticText({.message = error.what()});
    }
}

ExitStatus TestCommand::runItems(std::shared_ptr<const CompiledGrammar> grammar, const Suite& suite,
                                 Console& console) const {
    ExitStatus status = ExitStatus::Success;
    Baseline recorded;
    JunitReport junit(m_suiteName);
    ProgressBar progress(console, suite.items.size());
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
    const SuiteTotals totals = runSuite(std::move(grammar), suite.items, m_options, handle);
    progress.erase();

    // A report or a baseline of half a run would pass for one of the whole.
    if (console.interrupted)
        return ExitStatus::Interrupted;
    if (!wantsJson())
        console.out << totalsText(totals, m_options.baseline != nullptr);
    if (m_record)
        record(recorded, suite, totals, console);
    writeReport(junit, console);
    return status;
}

void TestCommand::record(const Baseline& baseline, const Suite& suite, const SuiteTotals& totals,
                         Console& console) const {
    if (totals.errors > 0) {
        console.err << fmt::format("error: nothing was recorded, because {} could not be run\n",
                                   counted(totals.errors, "sentence"));
        return;
    }
    console.out.flush();
    saveBaseline(baseline, m_baselineFile, suite.path);
    console.err << fmt::format("Recorded {} in {}\n", counted(baseline.size(), "sentence"),
                               m_baselineFile.string());
}

} // namespace gramwright
