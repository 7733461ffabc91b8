#pragma once

#include "engine/chart/chart.h"
#include "engine/chart/parser_code.h"
#include "engine/lexicon/lattice.h"
#include "engine/machine/machine.h"

#include <deque>

namespace gramwright {

/// Has the last word on what goes into the chart, as the user of a mini-interpreter does.
class ChartSupervisor {
public:
    enum class Verdict : std::uint8_t {
        Agree,
        Overrule, ///< Go on as if neither edge subsumed the other.
        Refuse,   ///< Do not add the new edge.
    };

    virtual ~ChartSupervisor() = default;

    virtual bool mayAdd(const Edge& edge) = 0;
    /// The new edge is about to be dropped, because an old one subsumes it.
    virtual Verdict mayDiscard(const Edge& edge, EdgeId moreGeneral) = 0;
    /// An old edge is about to be retracted, because the new one subsumes it.
    virtual Verdict mayRetract(const Edge& edge, EdgeId moreSpecific) = 0;
};

/// Follows the parser's work, as the debugger and why-not do.
class ChartObserver {
public:
    virtual ~ChartObserver() = default;

    virtual void beginChart(Chart& /*chart*/, const Lattice& /*lattice*/) {}
    /// The rules are about to be tried on an edge, or else on all the empty categories. What this
    /// does to the heap is undone when that ends.
    virtual void beginClosing(std::optional<EdgeId> edge) = 0;
    virtual void endClosing() = 0;
    /// A rule is about to take an edge as a daughter.
    virtual bool mayTake(EdgeId edge) = 0;
    /// A rule has just made this mother.
    virtual void annotate(Edge& /*edge*/) {}
    virtual void added(EdgeId /*edge*/) {}

    /// Packing, and the quick check wherever `mayRelax` says no.
    virtual bool wantsFiltersAndPacking() const { return false; }
    /// Whether the rule in hand might take this edge in spite of a clash.
    virtual bool mayRelax(EdgeId /*edge*/) const { return false; }
    /// Whether an error in a rule ends only that attempt.
    virtual bool overlooksErrors() const { return false; }
};

struct ParseOptions {
    bool subsumption = false;
    bool plain = false; ///< No filters and no packing.
    bool isTimed = false;
    bool notesActiveEdges = false;
    ChartSupervisor* supervisor = nullptr; ///< With one, the parse is plain.
    ChartObserver* observer = nullptr;     ///< Likewise, unless it asks for filters.
};

/// A rule that had found its first daughters and asked for another. The parser has no use for
/// these.
struct ActiveEdge {
    std::uint32_t rule = 0;
    std::uint32_t from = 0;
    std::uint32_t to = 0;
    std::vector<EdgeId> daughters;

    bool operator==(const ActiveEdge&) const = default;
};

struct RuleCounts {
    std::uint64_t attempts = 0; ///< One for each edge that the rule was tried on.
    std::uint64_t failures = 0; ///< Attempts that gave no mother.
    std::uint64_t mothers = 0;
    double seconds = 0;
};

/// Fills a chart for one sentence. The machine's program must be a layer of its own.
class Parser {
public:
    Parser(Machine& machine, const Grammar& grammar, const ParserCode& code);
    ~Parser();
    Parser(const Parser&) = delete;
    Parser& operator=(const Parser&) = delete;

    /// After an exception, the chart holds the edges found until then.
    void parse(const Lattice& lattice, LexicalSource& source, const ParseOptions& options);

    Chart& chart() { return *m_chart; }
    const Chart& chart() const { return *m_chart; }
    /// The first 50,000, if they were asked for.
    const std::vector<ActiveEdge>& activeEdges() const { return m_active; }
    const std::vector<RuleCounts>& ruleCounts() const { return m_counts; }

private:
    static constexpr EdgeId noEdge = ~EdgeId{0};

    /// A new edge, and how far the rules have been tried on it.
    struct Trigger {
        Trigger(Store& store, EdgeId newEdge, std::size_t firstTaken);

        EdgeId edge;
        std::size_t taken; ///< Where its rule's daughters begin in m_taken.
        Store::Trial trial;
        Cell mother;
        Address daughterCount; ///< A heap cell, so that backtracking counts down.
        std::uint32_t rule = 0;
        bool hasGivenMother = false;
        std::optional<Query> query;
    };

    struct Taken {
        EdgeId edge = 0;
        std::uint32_t end = 0;   ///< The gap that the daughters so far have reached.
        bool hasTrigger = false; ///< The trigger is among them.
    };

    void fill(const Lattice& lattice, LexicalSource& source);
    void closeEmptyCategories(LexicalSource& source);
    void applyRules(EdgeId edge);
    void pushTrigger(EdgeId edge, std::size_t firstTaken);
    bool findMother(Trigger& trigger);
    bool nextSolution(Query& query) const;
    void offerMother(const Trigger& trigger);
    std::optional<EdgeId> offer(const Edge& edge);
    bool survivesSubsumption(const Edge& edge);
    void abandonTriggers();
    std::string busiestRule() const;

    bool escapesCheck(EdgeId edge) const {
        return m_options.observer != nullptr && m_options.observer->mayRelax(edge);
    }
    bool mayApply(const Trigger& trigger);
    bool mayOpenWith(const Trigger& trigger, EdgeId first);
    bool mayFollow(const Trigger& trigger, const ParserCode::Filter& filter, EdgeId edge) const;
    bool isWorthTrying(const Trigger& trigger, const ParserCode::Filter& filter,
                       std::uint32_t count, EdgeId edge);
    void takePrint(EdgeId edge);
    QuickCheck::Print printOf(EdgeId edge) const {
        return &m_prints[edge * m_code.quickCheck.printSize()];
    }

    bool takeDaughter();
    void noteActiveEdge(const Trigger& trigger);
    std::uint32_t daughterCount(const Trigger& trigger) const;
    std::span<const EdgeId> candidates(std::uint32_t gap, std::size_t filter);
    std::span<const EdgeId> edgesPassing(std::span<const EdgeId> edges,
                                         const ParserCode::Filter& filter);
    /// Stands for the place of the empty edges.
    std::uint32_t noGap() const { return chart().wordCount() + 1; }
    Cell categoryOf(EdgeId edge, std::size_t taken);

    Machine& m_machine;
    Store& m_store;
    const Grammar& m_grammar;
    const ParserCode& m_code;

    ParseOptions m_options;
    bool m_filtersAndPacks = false; ///< The quick check and packing.
    std::optional<Chart> m_chart;
    std::vector<Cell> m_permanent;    ///< By edge: its category in the permanent area, once needed.
    Stack<QuickCheck::Mark> m_prints; ///< Of all edges, in a row. None without filters.
    std::vector<std::vector<EdgeId>> m_leadingEmpties; ///< By rule: those that it can begin with.
    /// By gap and then by filter: the edges that may be a later daughter there, once it is asked.
    std::vector<std::optional<std::span<const EdgeId>>> m_candidates;
    std::pmr::monotonic_buffer_resource m_candidateLists{1U << 12U};
    std::vector<EdgeId> m_passed;
    std::deque<Trigger> m_triggers;
    std::vector<Taken> m_taken;
    std::vector<EdgeId> m_daughters;
    std::vector<RuleCounts> m_counts;
    std::uint32_t m_comparisons = 0; ///< Of edges, for subsumption.
    std::vector<ActiveEdge> m_active;
};

} // namespace gramwright
