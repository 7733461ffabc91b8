#include "app/cli/check_command.h"

#include "app/cli/wording.h"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>

namespace gramwright {
namespace {

std::string sizeAndFaults(const Compilation& compilation) {
    const auto number = [&](Severity severity) {
        return std::ranges::count(compilation.diagnostics, severity, &Diagnostic::severity);
    };
    std::string faults = fmt::format("{}, {}\n", counted(number(Severity::Error), "error"),
                                     counted(number(Severity::Warning), "warning"));
    if (!compilation.grammar)
        return faults;
    return fmt::format("{}, {}, {}, compiled in {}\n{}", counted(compilation.types, "type"),
                       counted(compilation.rules, "rule"),
                       counted(compilation.lexicalEntries, "lexical entry"),
                       durationText(compilation.seconds), faults);
}

} // namespace

void CheckCommand::declareOwn(Options& options) {
    options.addFlag("--strict", "Exit with status 2 after a warning too", m_strict);
    options.addFlag("--count", "Print counts only; JSON still has the diagnostics", m_countOnly);
}

ExitStatus CheckCommand::runOn(const Project& project, Console& console) {
    Compilation compilation = compile(project.grammarSource(), &console.interrupted);
    if (std::optional<Diagnostic> problem = rootProblem(project, compilation, &console.interrupted))
        compilation.diagnostics.push_back(*std::move(problem));
    if (wantsJson() || !m_countOnly)
        report(compilation, console);
    if (!wantsJson() && !compilation.stopped)
        console.out << (m_countOnly ? "" : asWholeLines(compilation.output))
                    << sizeAndFaults(compilation);
    const bool refused = m_strict && !compilation.diagnostics.empty();
    return std::max(exitStatusOf(compilation), refused ? ExitStatus::Error : ExitStatus::Success);
}

} // namespace gramwright
