#pragma once

#include "app/cli/grammar_command.h"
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
    void refuseToOverwriteInputs(const Project& project) const;
    std::optional<Baseline> baselineToCompare(bool wasNamed) const;
    ExitStatus runItems(const Project& project, std::shared_ptr<const CompiledGrammar> grammar,
                        const std::vector<SuiteItem>& items, Console& console) const;
    void record(const Baseline& baseline, const SuiteTotals& totals, Console& console) const;

    SuiteOptions m_options;
    std::filesystem::path m_baselineFile;
    std::filesystem::path m_junitFile;
    bool m_record = false;
    bool m_ignoreBaseline = false;
    bool m_quiet = false;
};

} // namespace gramwright
