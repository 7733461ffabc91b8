#pragma once

#include "app/cli/grammar_command.h"

namespace gramwright {

class CheckCommand final : public GrammarCommand {
public:
    std::string name() const override { return "check"; }
    std::string summary() const override { return "List a grammar's errors and warnings"; }

private:
    void declareOwn(Options& options) override;
    ExitStatus runOn(const Project& project, Console& console) override;

    bool m_strict = false;
    bool m_countOnly = false;
};

} // namespace gramwright
