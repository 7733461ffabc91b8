#pragma once

#include "app/cli/grammar_command.h"

namespace gramwright {

class ShellCommand final : public GrammarCommand {
public:
    std::string name() const override { return "shell"; }
    std::string summary() const override { return "Talk to the formalism's own top level"; }

private:
    void declareOwn(Options& options) override;
    ExitStatus runOn(const Project& project, Console& console) override;

    std::vector<std::string> m_lines;
};

} // namespace gramwright
