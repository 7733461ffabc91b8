#pragma once

#include "app/cli/subcommand.h"
#include "engine/workbench/project.h"

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace gramwright {

/// A command that works on a grammar. Its files and settings come from a project file, from the
/// command line, or from both; then the command line has the last word.
class GrammarCommand : public Subcommand {
public:
    void declare(Options& options) final;
    ExitStatus run(Console& console) final;

protected:
    virtual void declareOwn(Options& options) = 0;

    /// It may throw FileError, which is then reported as a diagnostic.
    virtual ExitStatus runOn(const Project& project, Console& console) = 0;

    /// Declares an option that overrides a setting of the project.
    void addSetting(Options& options, const Options::Option& option,
                    std::function<void(Project&, const std::string&)> set);
    /// Declares --root, --subsumption and --plain.
    void addParserOptions(Options& options, Request& request);
    static void addPlainOption(Options& options, Request& request);
    static void addResidueOptions(Options& options, Request& request);
    static void addJobsOption(Options& options, std::size_t& jobs);

    using CompiledWork = std::function<ExitStatus(std::shared_ptr<const CompiledGrammar>)>;

    /// Does the work if the grammar compiles without errors, and else reports them.
    ExitStatus withGrammar(const Project& project, Console& console, const CompiledWork& work);

    /// Hears of the errors that keep a command from its work, after they have been printed.
    virtual void onErrors(const Compilation& /*compilation*/, Console& /*console*/) {}
    /// Prints them, or says how many warnings there are. Success if the work can go on.
    ExitStatus accept(const Compilation& compilation, Console& console);

    /// Prints the diagnostics: as JSON on standard output, or else as text on standard error.
    void report(const Compilation& compilation, Console& console) const;

    /// Throws UsageError if the project's root cannot be read, so that it is reported only once.
    static void checkRoot(const Project& project, std::shared_ptr<const CompiledGrammar> grammar,
                          Console& console);

    bool wantsJson() const { return m_json; }
    /// The grammar files and the project, as the command line names them.
    const std::vector<std::string>& filesNamed() const { return m_files; }

private:
    Project assembleProject() const;

    std::vector<std::string> m_files;
    std::vector<std::function<void(Project&)>> m_overrides;
    bool m_json = false;
};

} // namespace gramwright
