#pragma once

#include "app/cli/grammar_command.h"
#include "app/cli/inputs.h"
#include "engine/workbench/debugger.h"

namespace gramwright {

class TraceCommand final : public GrammarCommand {
public:
    std::string name() const override { return "trace"; }
    std::string summary() const override {
        return "List the debugger's ports for sentences or goals";
    }

private:
    void declareOwn(Options& options) override;
    ExitStatus runOn(const Project& project, Console& console) override;
    ExitStatus traceAsText(Debugger& debugger, const std::string& input, Console& console) const;
    ExitStatus traceAsJson(Debugger& debugger, const std::string& input, const Limits& limits,
                           Console& console) const;
    /// Until the end, --max, Ctrl-C, or `take` returns false. Returns how many there were.
    std::uint64_t forEachPort(Debugger& debugger, Console& console,
                              const std::function<bool(const StepEvent&)>& take) const;

    Inputs m_inputs{"sentence"};
    Request m_request;
    std::set<StepKind> m_skipped;
    std::optional<std::uint64_t> m_max;
    bool m_isQuery = false;
    bool m_isGeneration = false;
    bool m_isLookUp = false;
    bool m_countOnly = false;
};

} // namespace gramwright
