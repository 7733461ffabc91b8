#pragma once

#include "engine/chart/parser.h"
#include "engine/chart/readings.h"
#include "engine/dialects/compiled_grammar.h"

namespace gramwright {

/// One sentence's chart and readings.
class ChartParse : public Parse {
public:
    /// Throws BadInput for a faulty root, and UnknownWord.
    ChartParse(const CompiledGrammar& compiled, Run& run, const Request& request,
               std::vector<std::string> words);

    void fill(bool wantsReadings) override;
    std::string readingCount() override { return m_readings->count(); }
    std::optional<Result> reading(std::uint64_t number) override;
    std::optional<Structure> categoryInReading(std::uint64_t number, std::size_t node) override;

    std::size_t edgeCount() const override { return m_parser.chart().size(); }
    std::optional<Structure> category(EdgeId edge) override;
    std::optional<Tree> tree(EdgeId edge) override;
    ChartSummary summary() override;
    std::vector<EdgeId> edgesSatisfying(const Procedure& description) override;
    std::vector<RuleProfile> profile() const override;

    const Chart& chart() const { return m_parser.chart(); }
    /// A dialect may number the readings in its own way.
    virtual std::optional<Readings::Reading> findReading(std::uint64_t number) {
        return m_readings ? m_readings->reading(number) : std::nullopt;
    }

protected:
    Readings& readings() { return *m_readings; }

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
    const Lexicon& m_lexicon;
    Machine& m_machine;
    std::vector<std::string> m_words;
    ParseOptions m_options;
    std::optional<Routine> m_root;
    Parser m_parser;
    std::optional<Readings> m_readings;

    // Many readings share their edges, rules and top categories.
    std::unordered_map<EdgeId, std::string> m_labels;
    std::map<Span, Location> m_locations;
    std::pair<const Cell*, Structure> m_lastTop;
};

} // namespace gramwright
