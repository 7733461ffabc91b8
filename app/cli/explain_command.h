#pragma once

#include "app/cli/grammar_command.h"
#include "app/cli/inputs.h"

namespace gramwright {

class ExplainCommand final : public GrammarCommand {
public:
    std::string name() const override { return "explain"; }
    std::string summary() const override { return "Say why sentences have no reading"; }

private:
    void declareOwn(Options& options) override;
    ExitStatus runOn(const Project& project, Console& console) override;
    ExitStatus print(const std::string& input, const Diagnosis& diagnosis, Console& console) const;

    Inputs m_inputs{"sentence"};
    Request m_request;
    std::size_t m_max = ~std::size_t{0};
    std::size_t m_jobs = 1;
    bool m_countOnly = false;
};

} // namespace gramwright
