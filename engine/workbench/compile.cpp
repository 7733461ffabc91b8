#include "engine/dialects/dialects.h"
#include "engine/language/hierarchy.h"
#include "engine/runtime/compiled_grammar.h"
#include "engine/workbench/dialect_traits.h"
#include "engine/workbench/workbench.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright {

namespace {

std::string detectedDialect(const GrammarSource& source) {
    std::vector<GrammarFile> files;
    files.reserve(source.files.size());
    for (const std::filesystem::path& file : source.files)
        files.push_back(peekAt(file, source.unsavedText, source.limits));
    return std::string(detectDialect(files).name);
}

} // namespace

bool Compilation::hasErrors() const {
    return std::ranges::find(diagnostics, Severity::Error, &Diagnostic::severity) !=
           diagnostics.end();
}

const Hidden& hiddenBy(const CompiledGrammar& grammar) {
    return grammar.frontEnd().annotations.hidden;
}

const std::vector<SuiteItem>& testItemsOf(const CompiledGrammar& grammar) {
    return grammar.frontEnd().annotations.testItems;
}

const std::vector<SuiteItem>& examplesOf(const CompiledGrammar& grammar) {
    return grammar.frontEnd().annotations.examples;
}

std::string ownRootOf(const CompiledGrammar& grammar, std::string_view sentence) {
    return grammar.ownRoot(sentence);
}

std::vector<std::string> ruleNamesOf(const CompiledGrammar& grammar) {
    std::vector<std::string> names(grammar.frontEnd().grammar.rules.size());
    std::ranges::transform(grammar.frontEnd().grammar.rules, names.begin(), &Rule::name);
    return names;
}

std::vector<std::string> dialectNames() {
    std::vector<std::string> names;
    for (const Dialect& dialect : dialects())
        names.emplace_back(dialect.name);
    return names;
}

DialectTraits traitsOfDialect(std::string_view name) {
    const Dialect* const dialect = dialectNamed(name);
    return dialect == nullptr ? DialectTraits() : dialect->traits;
}

Compilation compile(const GrammarSource& source, const StopFlag* stop) {
    Compilation result{.dialect =
                           source.dialect.empty() ? detectedDialect(source) : source.dialect};
    const Dialect* const dialect = dialectNamed(result.dialect);
    if (dialect == nullptr) {
        result.diagnostics.emplace_back().message =
            fmt::format("there is no dialect '{}'; there is {}", result.dialect,
                        fmt::join(dialectNames(), ", "));
        return result;
    }

    const std::shared_ptr<FrontEnd> frontEnd = dialect->makeFrontEnd();
    const Grammar& grammar = frontEnd->grammar;
    Compiling compiling{source.files, source.unsavedText, Watchdog(source.limits, stop),
                        Mentions(source.wantsOutline), source.parts};
    try {
        if (frontEnd->compile(compiling))
            result.grammar =
                std::make_shared<const CompiledGrammar>(frontEnd, source.labels, compiling);
    } catch (const LimitReached& limit) {
        result.reachedLimit = true;
        compiling.diagnostics.error(limit.place.isKnown() ? limit.place : compiling.place,
                                    limit.what());
    } catch (const Stopped&) {
        result.stopped = true;
    }

    result.diagnostics = compiling.diagnostics.located(grammar.sources);
    result.files = std::move(compiling.filesRead);
    result.output = std::move(compiling.output);
    result.types = grammar.program.signature().typeCount() - 1; // Without wrappedType.
    result.rules = grammar.rules.size() + frontEnd->annotations.ruleCount;
    result.lexicalEntries = frontEnd->lexicon.entries().size();
    if (source.wantsOutline && !result.stopped) {
        result.outline = std::make_shared<const Outline>(
            compiling.mentions.outline(grammar.sources, grammar.program.symbols()));
        if (result.grammar)
            result.hierarchy = std::make_shared<const Hierarchy>(hierarchyOf(*frontEnd));
    }
    result.seconds = compiling.watchdog.elapsedSeconds();
    return result;
}

} // namespace gramwright
