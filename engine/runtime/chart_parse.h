#pragma once

#include "engine/chart/parser.h"
#include "engine/chart/readings.h"
#include "engine/runtime/parse.h"

namespace gramwright {

/// Gives a run the clause of one argument that each reading must satisfy, if there is one.
using RootReader = std::function<std::optional<ClauseForm>(Run&, const Request&)>;
/// The request's root, or else the grammar's own. Throws BadInput.
std::optional<ClauseForm> readRoot(Run& run, const Request& request);

/// One sentence's chart and readings, for the programs and for every top level.
class ChartParse : public Parse {
public:
    /// Throws BadInput for a faulty root, and UnknownWord.
    ChartParse(Run& run, const Request& request, std::vector<std::string> words,
               RootReader rootReader = readRoot);

    /// It must last until fill() has returned.
    void supervise(ChartSupervisor* supervisor) { m_options.supervisor = supervisor; }

    void fill() override;
    std::string readingCount() override { return m_readings->count(); }
    std::optional<Result> reading(std::uint64_t number) override;
    std::optional<Structure> categoryInReading(std::uint64_t number, std::size_t node) override;

    std::size_t edgeCount() const override { return m_parser.chart().size(); }
    std::optional<Structure> category(EdgeId edge) override;
    std::optional<Tree> tree(EdgeId edge) override;
    ChartSummary summary() override;
    std::vector<EdgeId> edgesSatisfying(const Procedure& description) override;
    std::vector<RuleProfile> profile() const override;

    // These are in chart_inquiries.cpp.
    std::optional<RuleAttempt> tryRule(std::size_t rule, std::span<const EdgeId> edges) override;
    std::optional<Origin> origin(const ValuePlace& place) override;
    Explainer::Findings whyNot() override;

    const Lattice& lattice() const { return m_lattice; }
    Chart& chart() { return m_parser.chart(); }
    const std::vector<ActiveEdge>& activeEdges() const { return m_parser.activeEdges(); }
    /// A dialect may number the readings in its own way.
    virtual std::optional<Readings::Reading> findReading(std::uint64_t number) {
        return m_readings ? m_readings->reading(number) : std::nullopt;
    }

protected:
    Readings& readings() { return *m_readings; }

private:
    DerivationTree derivationOf(EdgeId edge);
    std::optional<Routine> tracedRoot(Run& own, Explainer& explainer) const;
    const ActiveEdge* activeEdge(EdgeId edge) const;
    std::optional<Structure> motherSoFar(const ActiveEdge& active);
    Tree treeOf(const Unpacked& unpacked);
    const std::string& nameOf(const Derivation& derivation) const;
    const Entry& entryOf(const Derivation& leaf) const {
        return m_source.lexicon().entriesFor(leaf.kind)[leaf.source];
    }
    const Location& sourceOf(const Derivation& derivation);
    const std::string& labelOf(EdgeId edge);

    const Grammar& m_grammar;

    Machine& m_machine;
    Lattice m_lattice;
    LexicalSource m_source;
    RootReader m_readRoot;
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
