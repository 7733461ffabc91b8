#pragma once

#include "app/cli/grammar_command.h"
#include "app/cli/junit_report.h"
#include "engine/workbench/suite_run.h"

#include <filesystem>
#include <optional>

namespace gramwright {

class TestCommand final : public GrammarCommand {
public:
    std::string name() const override { return "test"; }
    std::string summary() const override {
        return "Run a suite of sentences, and compare their readings with a baseline";
    }

private:
    void declareOwn(Options& options) override;
    ExitStatus runOn(const Project& project, Console& console) override;
    void onErrors(const Compilation& compilation, Console& console) override;
    ExitStatus runCompiled(const Project& project, const Compilation& compilation,
                           Console& console);
    std::optional<Baseline> prepareBaseline(const Suite& suite, const Suite& ownItems);
    ExitStatus runItems(std::shared_ptr<const CompiledGrammar> grammar, const Suite& suite,
                        Console& console) const;
    void record(const Baseline& baseline, const Suite& suite, const SuiteTotals& totals,
                Console& console) const;
    void checkReportFile() const;
    void writeReport(const JunitReport& report, Console& console) const;

    std::vector<std::filesystem::path> m_filesRead;
    std::string m_suiteName = "suite";
    SuiteOptions m_options;
    std::filesystem::path m_baselineFile;
    std::filesystem::path m_junitFile;
    bool m_record = false;
    bool m_ignoreBaseline = false;
    bool m_quiet = false;
};

} // namespace gramwright
