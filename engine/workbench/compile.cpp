#include "engine/dialects/compiled_grammar.h"
#include "engine/dialects/dialects.h"
#include "engine/grammar/lexicon_builder.h"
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

void compileLabels(CompiledGrammar& compiled, std::span<const NodeLabel> labels,
                   Compiling& compiling, const StopFlag* stop) {
    for (const NodeLabel& label : labels) {
        Run run(compiled.grammar, compiled.limits, stop);
        std::string fault;
        try {
            const ClauseForm description = compiled.readDescription(run, label.description);
            const std::uint32_t known = compiled.grammar.program.symbols().size();
            compiled.labels.push_back(
                {label.label, LexiconBuilder(run.machine, {}, 0).satisfiers(description)});
            // The structures outlive the run, so the atoms that it made must become the grammar's.
            std::vector<std::string> made;
            for (std::uint32_t symbol = known; symbol < run.program.symbols().size(); ++symbol)
                made.emplace_back(run.program.symbols().name(Symbol{symbol}));
            for (const std::string& name : made)
                compiled.grammar.program.symbols().intern(name);
            if (compiled.labels.back().structures.empty())
                fault = "nothing satisfies its description";
        } catch (const BadInput& error) {
            fault = error.what();
        } catch (const Ball& ball) {
            fault = run.explainWithPlace(ball);
        }
        if (!fault.empty() && compiling.diagnostics.errorCount() == 0)
            compiling.diagnostics.warning(
                Span::wholeFile(0),
                fmt::format("the node label '{}' is not used: {}", label.label, fault));
    }
}

Hierarchy hierarchyOf(const CompiledGrammar& compiled) {
    const Signature& signature = compiled.grammar.program.signature();
    const SymbolTable& symbols = compiled.grammar.program.symbols();
    const auto indexOf = [](TypeId id) -> std::size_t { return id > wrappedType ? id - 1 : id; };
    Hierarchy hierarchy;
    for (TypeId id = 0; id < signature.typeCount(); ++id) {
        if (id == wrappedType)
            continue;
        const Signature::Type& type = signature.type(id);
        Hierarchy::Type& shown = hierarchy.types.emplace_back();
        shown.name = symbols.name(type.name);
        shown.constraint = compiled.grammar.sources.text(compiled.constraintOn(id));
        shown.source = compiled.grammar.sources.locate(type.span);
        for (const TypeId child : type.children) {
            if (child != wrappedType)
                shown.subtypes.push_back(indexOf(child));
        }
        for (const Signature::Appropriate& each : type.features) {
            const Signature::Feature& feature = signature.feature(each.feature);
            shown.features.push_back(
                {std::string(symbols.name(feature.name)),
                 each.restriction == wrappedType
                     ? "a_ _"
                     : std::string(symbols.name(signature.type(each.restriction).name)),
                 indexOf(feature.introducer)});
        }
    }
    return hierarchy;
}

bool compileFully(CompiledGrammar& compiled, const GrammarSource& source, Compiling& compiling,
                  const StopFlag* stop) {
    if (!compiled.compile(compiling))
        return false;
    compiled.parserCode = compileForParsing(compiled.grammar);
    if (compiled.grammar.semantics)
        compiled.generatorCode = compileForGenerating(compiled.grammar);
    compiled.grammar.program.indexProcedures();
    compileLabels(compiled, source.labels, compiling, stop);
    return true;
}

} // namespace

bool Compilation::hasErrors() const {
    return std::ranges::find(diagnostics, Severity::Error, &Diagnostic::severity) !=
           diagnostics.end();
}

const Hidden& hiddenBy(const CompiledGrammar& grammar) {
    return grammar.hidden;
}

const std::vector<SuiteItem>& testItemsOf(const CompiledGrammar& grammar) {
    return grammar.testItems;
}

const std::vector<SuiteItem>& examplesOf(const CompiledGrammar& grammar) {
    return grammar.examples;
}

std::string ownRootOf(const CompiledGrammar& grammar, std::string_view sentence) {
    return grammar.ownRoot(sentence);
}

std::vector<std::string> ruleNamesOf(const CompiledGrammar& grammar) {
    std::vector<std::string> names(grammar.grammar.rules.size());
    std::ranges::transform(grammar.grammar.rules, names.begin(), &Rule::name);
    return names;
}

std::vector<std::string> dialectNames() {
    std::vector<std::string> names;
    for (const Dialect& dialect : dialects())
        names.emplace_back(dialect.name);
    return names;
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

    const std::shared_ptr<CompiledGrammar> compiled = dialect->make();
    compiled->limits = source.limits;
    const Grammar& grammar = compiled->grammar;
    Compiling compiling{source.files, source.unsavedText, Watchdog(source.limits, stop),
                        Mentions(source.wantsOutline), source.parts};
    try {
        if (compileFully(*compiled, source, compiling, stop))
            result.grammar = compiled;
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
    result.types = grammar.program.signature().typeCount() - 1; // Without the one for `a_` atoms.
    result.rules = compiled->ruleCount();
    result.lexicalEntries = grammar.lexicon.entries().size();
    if (source.wantsOutline && !result.stopped) {
        result.outline = std::make_shared<const Outline>(
            compiling.mentions.outline(grammar.sources, grammar.program.symbols()));
        if (result.grammar)
            result.hierarchy = std::make_shared<const Hierarchy>(hierarchyOf(*compiled));
    }
    result.seconds = compiling.watchdog.elapsedSeconds();
    return result;
}

} // namespace gramwright
