#pragma once

#include "engine/chart/parser.h"
#include "engine/explain/relaxer.h"

#include <map>

namespace gramwright {

/// A hook takes its own decisions by failing, so it can be relaxed only as a whole.
inline bool mayBeRelaxed(const Site& site) {
    return site.kind != StepKind::Prolog;
}

/// Parses a sentence with one relaxation for each tree, and finds the failures whose relaxation
/// leads to a reading.
///
/// An edge is *relaxed* if it needed the relaxation. It is packed only with other relaxed edges,
/// and no rule takes two of them, so the chart grows by a factor and not by a power.
class RepairSearch : private ChartObserver {
public:
    struct Repair {
        Violation violation;
        EdgeId mother = 0;
        const Derivation* derivation = nullptr; ///< Its daughters are all sound.
        /// How often one of its values was in a clash, anywhere. Those that tell categories apart
        /// clash all the time; one that seldom does is more likely to be the mistake.
        std::size_t commonness = 0;
    };

    using Spans = std::set<std::pair<std::uint32_t, std::uint32_t>>;

    struct Budget {
        std::uint64_t steps = 0;
        double seconds = 0; ///< On the machine's clock.
    };

    RepairSearch(Machine& machine, Follower& follower, const Sites& sites, ProcedureId onFailedGoal,
                 Parser& parser, Relaxation relaxation);

    /// Keeps the relaxation for clashes between edges that would join over some other span than
    /// these, which must outlive the run. Given the spans that parse, that is a far smaller search,
    /// and finds most faults.
    void spare(const Spans& spans) { m_spared = &spans; }

    /// Nothing if the budget or a limit runs out. The root may be null.
    std::optional<std::vector<Repair>> run(const Lattice& lattice, const Lexicon& lexicon,
                                           const Procedure* root, Budget budget);

private:
    /// How an edge stands to the relaxation below it.
    struct Lineage {
        std::uint32_t violation = 0;
        std::uint32_t height = 0; ///< How many relaxed edges over the same words it is built on.
        std::uint32_t rank = 0;   ///< Counts the edges of its span, violation and height.

        bool isSurplus() const;
    };

    void beginClosing(std::optional<EdgeId> edge) override;
    void endClosing() override;
    bool mayTake(EdgeId edge) override;
    void annotate(Edge& edge) override;
    void added(EdgeId edge) override;
    bool wantsFiltersAndPacking() const override { return true; }
    bool mayRelax(EdgeId edge) const override;
    bool overlooksErrors() const override { return true; }

    bool meritsRelaxation(EdgeId edge) const;
    std::uint32_t judge(const Violation& violation);
    bool isReading(EdgeId edge, const Procedure* root);
    std::vector<Repair> repairsBelow(std::vector<EdgeId> waiting) const;

    Machine& m_machine;
    Follower& m_follower;
    Parser& m_parser;
    const Sites& m_sites;
    Relaxer m_relaxer;
    const Spans* m_spared = nullptr;
    std::vector<std::optional<EdgeId>> m_triggers;
    std::vector<Lineage> m_lineages; ///< By edge.
    std::map<std::array<std::uint32_t, 4>, std::uint32_t>
        m_piled;                         ///< By span, violation and height.
    std::vector<Violation> m_violations; ///< By their numbers, less one.
    std::map<Violation, std::uint32_t> m_numbers;
    std::map<std::uint64_t, std::size_t> m_clashesOf; ///< By the key of a value.
};

} // namespace gramwright
