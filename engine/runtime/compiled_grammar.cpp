#include "engine/runtime/compiled_grammar.h"

#include "engine/lexicon/lexicon_builder.h"
#include "engine/machine/comparison.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>

namespace gramwright {

CompiledGrammar::CompiledGrammar(std::shared_ptr<FrontEnd> frontEnd,
                                 std::span<const NodeLabel> labels, Compiling& compiling)
    : m_limits(compiling.watchdog.limits()), m_parserCode(compileForParsing(frontEnd->grammar)) {
    FrontEnd& compiled = *frontEnd;
    m_frontEnd = std::move(frontEnd);
    Grammar& grammar = compiled.grammar;
    if (grammar.semantics)
        m_generatorCode = compileForGenerating(grammar, compiled.lexicon);
    grammar.program.indexProcedures();

    for (const auto& [mark, span] : compiled.annotations.roots) {
        try {
            Run run(*this, compiling.watchdog.stopFlag());
            compiled.readDescription(run, grammar.sources.text(span));
        } catch (const BadInput& fault) {
            compiling.diagnostics.warning(span,
                                          std::string("this root cannot be used: ") + fault.what());
        }
    }
    for (const NodeLabel& label : labels) {
        const std::string fault = addLabel(label, grammar.program, compiling.watchdog.stopFlag());
        if (!fault.empty() && compiling.diagnostics.errorCount() == 0)
            compiling.diagnostics.warning(
                Span::wholeFile(0),
                fmt::format("the node label '{}' is not used: {}", label.label, fault));
    }
}

/// Returns what is wrong with it, or "".
std::string CompiledGrammar::addLabel(const NodeLabel& label, Program& program,
                                      const StopFlag* stop) {
    Run run(*this, stop);
    try {
        const ClauseForm description = m_frontEnd->readDescription(run, label.description);
        m_labels.push_back(
            {label.label, LexiconBuilder(run.machine, {}, 0).satisfiers(description)});
    } catch (const BadInput& error) {
        return error.what();
    } catch (const Ball& ball) {
        return run.explainWithPlace(ball);
    }
    // The structures outlive the run, so the atoms that it made must become the grammar's.
    std::vector<std::string> made;
    for (std::uint32_t symbol = program.symbols().size(); symbol < run.program.symbols().size();
         ++symbol)
        made.emplace_back(run.program.symbols().name(Symbol{symbol}));
    for (const std::string& name : made)
        program.symbols().intern(name);
    return m_labels.back().structures.empty() ? "nothing satisfies its description" : "";
}

const GeneratorCode& CompiledGrammar::generatorCode() const {
    if (!m_generatorCode)
        throw BadInput(m_frontEnd->grammar.whyItCannotGenerate);
    return *m_generatorCode;
}

std::string CompiledGrammar::ownRoot(std::string_view sentence) const {
    const std::map<char, Span>& roots = m_frontEnd->annotations.roots;
    char32_t last = 0;
    for (const std::string_view each : splitCodePoints(roots.empty() ? "" : sentence)) {
        const char32_t value = codePointAt(each, 0).value;
        const bool isQuote =
            std::u32string_view(U"\"'‘’“”«»").find(value) != std::u32string_view::npos;
        last = isLayout(value) || isQuote ? last : value;
    }
    auto root = roots.find(last <= '~' ? static_cast<char>(last) : '\0');
    if (root == roots.end())
        root = roots.find('\0');
    return root == roots.end() ? "" : std::string(m_frontEnd->grammar.sources.text(root->second));
}

const std::string* CompiledGrammar::labelOf(Store& store, Cell category) const {
    const Store::Trial trial(store);
    for (const Label& label : m_labels) {
        for (const Frozen& structure : label.structures) {
            if (subsumes(store, store.heap().thaw(structure), category))
                return &label.text;
        }
    }
    return nullptr;
}

} // namespace gramwright
