#include "engine/language/highlight.h"
#include "engine/runtime/execution.h"
#include "engine/text/unicode.h"
#include "engine/workbench/project.h"

#include <fmt/format.h>

namespace gramwright {
namespace {

/// A fault of the root shows at once, and a grammar may well run away on such an odd request.
Answer tryBriefly(const CompiledGrammar& grammar, const Request& request, const StopFlag* stop) {
    constexpr double patience = 0.25;
    Limits limits = grammar.limits();
    limits.seconds = patience;
    Execution execution(grammar, stop);
    execution.run().watchdog = Watchdog(limits, stop);
    return execution.carryOut(request, {});
}

std::vector<std::string_view> namesInRoot(std::string_view root, std::string_view dialect) {
    std::vector<std::string_view> names;
    for (const auto& [begin, end, role] : highlight(root, dialect)) {
        const char32_t first = codePointAt(root, begin).value;
        if (role != TextRole::Variable && role != TextRole::Number && role != TextRole::Keyword &&
            first != '_' && isNameCharacter(first))
            names.push_back(root.substr(begin, end - begin));
    }
    return names;
}

bool occursIn(const Grammar& grammar, std::string_view name) {
    return grammar.program.symbols().find(composed(name)) ||
           grammar.program.symbols().find(lowerCased(composed(name)));
}

std::string faultOfRoot(const std::string& root, const Compilation& compilation,
                        const StopFlag* stop) {
    const CompiledGrammar& grammar = *compilation.grammar;
    const std::vector<std::string_view> names = namesInRoot(root, compilation.dialect);
    // Each dialect reads a root in its own way, so the surest test is to parse with it.
    if (const auto failure = tryBriefly(grammar, {.root = root, .max = 1}, stop).failure) {
        const auto isUndefined = [&](std::string_view name) {
            return failure->message.find(fmt::format(" {}/", name)) <
                       failure->message.find(" is not defined") &&
                   failure->message.find(" is not defined") != std::string::npos;
        };
        if (failure->kind == Failure::Kind::BadInput || std::ranges::any_of(names, isUndefined))
            return failure->message;
    }
    const Answer satisfiers =
        tryBriefly(grammar, {.command = Command::Mgsat, .input = root, .max = 1}, stop);
    if (!satisfiers.failure && !satisfiers.hasResults())
        return "nothing satisfies the root, so no sentence has a reading";
    for (const std::string_view name : names) {
        if (!occursIn(grammar.frontEnd().grammar, name))
            return fmt::format("the root has '{}', which occurs nowhere in the grammar", name);
    }
    return "";
}

} // namespace

std::optional<Diagnostic> rootProblem(const Project& project, const Compilation& compilation,
                                      const StopFlag* stop) {
    if (project.root.empty() || !compilation.grammar || compilation.hasErrors())
        return std::nullopt;
    std::string fault = faultOfRoot(project.root, compilation, stop);
    if (fault.empty())
        return std::nullopt;
    return Diagnostic{Severity::Warning, project.rootPlace.location, std::move(fault)};
}

} // namespace gramwright
