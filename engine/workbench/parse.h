#pragma once

#include "engine/chart/parser.h"
#include "engine/chart/readings.h"
#include "engine/dialects/compiled_grammar.h"
#include "engine/workbench/workbench.h"

namespace gramwright {

/// One sentence's chart and readings, and the plain values that callers see of them.
class Parse {
public:
    Parse(const CompiledGrammar& compiled, Run& run, std::vector<std::string> words);

    /// Throws what the machine throws. The chart then holds the edges found so far.
    void fill(const ParseOptions& options, const Procedure* root);

    std::size_t edgeCount() const { return m_parser.chart().size(); }
    /// In decimal. Call it only after a parse that ran to its end.
    std::string readingCount() { return m_readings->count(); }

    std::optional<Result> reading(std::uint64_t number);
    std::optional<Structure> categoryInReading(std::uint64_t number, std::size_t node);
    std::optional<Structure> category(EdgeId edge);
    std::optional<Tree> tree(EdgeId edge);
    ChartSummary summary();
    std::vector<EdgeId> edgesSatisfying(const Procedure& description);
    std::vector<RuleProfile> profile() const;

private:
    const ActiveEdge* activeEdge(EdgeId edge) const;
    std::optional<Structure> motherSoFar(const ActiveEdge& active);
    Tree treeOf(const Unpacked& unpacked);
    const std::string& nameOf(const Derivation& derivation) const;
    const Entry& entryOf(const Derivation& leaf) const;
    const Location& sourceOf(const Derivation& derivation);
    const std::string& labelOf(EdgeId edge);

    const CompiledGrammar& m_compiled;
    const Grammar& m_grammar;
    Machine& m_machine;
    std::vector<std::string> m_words;
    Parser m_parser;
    std::optional<Readings> m_readings;

    // Many readings share their edges, rules and top categories.
    std::unordered_map<EdgeId, std::string> m_labels;
    std::map<Span, Location> m_locations;
    std::pair<const Cell*, Structure> m_lastTop;
};

} // namespace gramwright
