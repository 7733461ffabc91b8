#include "app/cli/grammar_command.h"

#include "app/cli/diagnostic_report.h"
#include "app/cli/wording.h"
#include "engine/workbench/dialect_traits.h"
#include "engine/workbench/limit_settings.h"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <ostream>
#include <utility>

namespace gramwright {

namespace {

std::string titlesOf(const std::function<bool(const DialectTraits&)>& hasTool) {
    std::vector<std::string_view> titles;
    for (const std::string& name : dialectNames()) {
        if (hasTool(traitsOfDialect(name)))
            titles.push_back(traitsOfDialect(name).title);
    }
    return fmt::to_string(fmt::join(titles, ", "));
}

} // namespace
namespace {

constexpr std::uint64_t mostJobs = 1024;

void setDialect(Project& project, const std::string& name) {
    if (const std::string fault = project.setDialect(name); !fault.empty())
        throw UsageError(fault);
}

} // namespace

void GrammarCommand::declare(Options& options) {
    options.addArguments("GRAMMAR", "Grammar files, read in order, or a .gramwright project",
                         m_files);
    declareOwn(options);
    options.addFlag("--json", "Print one JSON object a line", m_json);
    addSetting(options,
               {"--dialect", "NAME",
                fmt::format("One of: {}. Without it, detected", fmt::join(dialectNames(), ", "))},
               setDialect);
    for (const LimitSetting& limit : limitSettings()) {
        const std::string help = fmt::format("{} (default {})", limit.meaning, limit.text({}));
        addSetting(options, {fmt::format("--{}", limit.name), "N", help, "Limits"},
                   [&limit](Project& project, const std::string& value) {
                       if (const std::string fault = limit.read(value, project.limits);
                           !fault.empty())
                           throw UsageError("--" + fault);
                   });
    }
}

ExitStatus GrammarCommand::run(Console& console) {
    Diagnostic fault;
    try {
        return runOn(assembleProject(), console);
    } catch (const MalformedFile& error) {
        fault = error.diagnostic();
    } catch (const FileError& error) {
        fault.message = error.what();
    }
    return accept({.diagnostics = {fault}}, console);
}

void GrammarCommand::addSetting(Options& options, const Options::Option& option,
                                std::function<void(Project&, const std::string&)> set) {
    options.addText(option, [this, set = std::move(set)](const std::string& value) {
        m_overrides.emplace_back([set, value](Project& project) { set(project, value); });
    });
}

void GrammarCommand::addParserOptions(Options& options, Request& request) {
    addSetting(options, {"--root", "DESC", "Keep only the readings that satisfy a description"},
               [](Project& project, const std::string& root) { project.root = root; });
    options.addFlag("--subsumption", "Discard chart edges that another edge subsumes",
                    request.subsumption);
    addPlainOption(options, request);
    addResidueOptions(options, request);
}

void GrammarCommand::addResidueOptions(Options& options, Request& request) {
    options.addNumber(
        {.names = "--depth",
         .placeholder = "N",
         .help = titlesOf([](const DialectTraits& each) { return each.tools.depthBound; }) +
                 ": expand the constraints that still wait at the end N times",
         .least = 0},
        std::numeric_limits<std::uint32_t>::max(),
        [&request](std::uint64_t rounds) { request.depth = static_cast<std::uint32_t>(rounds); });
    options.addFlag("--expand",
                    titlesOf(&DialectTraits::expandsConstraints) +
                        ": give the instances of each result's constraints",
                    request.expand);
}

void GrammarCommand::addPlainOption(Options& options, Request& request) {
    options.addFlag("--plain", "Use no filters and no packing; the results are the same",
                    request.plain);
}

void GrammarCommand::addJobsOption(Options& options, std::size_t& jobs) {
    options.addNumber({"-j,--jobs", "N", "Work on N inputs at once; the output keeps their order"},
                      mostJobs, [&jobs](std::uint64_t number) { jobs = number; });
}

ExitStatus GrammarCommand::withGrammar(const Project& project, Console& console,
                                       const CompiledWork& work) {
    const Compilation compilation = compile(project.grammarSource(), &console.interrupted);
    const ExitStatus status = accept(compilation, console);
    return status == ExitStatus::Success ? work(compilation.grammar) : status;
}

ExitStatus GrammarCommand::accept(const Compilation& compilation, Console& console) {
    const ExitStatus status = exitStatusOf(compilation);
    if (status != ExitStatus::Success) {
        report(compilation, console);
        if (!compilation.stopped)
            onErrors(compilation, console);
    } else if (!m_json && !compilation.diagnostics.empty()) {
        console.err << fmt::format("note: the grammar has {}; see them with the check command\n",
                                   counted(compilation.diagnostics.size(), "warning"));
    }
    return status;
}

void GrammarCommand::report(const Compilation& compilation, Console& console) const {
    if (compilation.stopped)
        return;
    if (m_json) {
        console.out << compilationJson(compilation).text() << '\n';
        return;
    }
    for (const Diagnostic& diagnostic : compilation.diagnostics)
        console.err << diagnosticText(diagnostic);
}

void GrammarCommand::checkRoot(const Project& project,
                               std::shared_ptr<const CompiledGrammar> grammar, Console& console) {
    if (project.root.empty())
        return;
    Session session(std::move(grammar), &console.interrupted);
    const Answer answer = session.run({.command = Command::Mgsat, .input = project.root, .max = 1});
    if (answer.failure && answer.failure->kind == Failure::Kind::BadInput)
        throw UsageError(
            fmt::format("in the root '{}': {}", project.root, answer.failure->message));
}

Project GrammarCommand::assembleProject() const {
    if (m_files.empty())
        throw UsageError(fmt::format("'{}' needs a grammar file or a .gramwright project", name()));
    if (std::ranges::count_if(m_files, isProjectFile) > 1)
        throw UsageError("only one .gramwright project can be given");

    Project project;
    for (const std::string& file : m_files) {
        if (isProjectFile(file)) {
            const auto filesBefore = std::exchange(project, loadProject(file)).files;
            project.files.insert(project.files.begin(), filesBefore.begin(), filesBefore.end());
        } else {
            project.files.emplace_back(file);
        }
    }
    for (const auto& applyTo : m_overrides)
        applyTo(project);
    return project;
}

} // namespace gramwright
