#pragma once

#include "engine/chart/chart.h"
#include "engine/generator/generation_guide.h"
#include "engine/generator/restrictor.h"
#include "engine/generator/shapes.h"

#include <deque>
#include <map>

namespace gramwright {

/// Finds the phrases whose semantics may be a given one. Their categories are those that the
/// parser would build; they have no place in a sentence.
class GenerationChart {
public:
    /// The semantics lies at the path in the input; without a path, it is a value that no category
    /// holds, and the input itself guides the search. Throws LimitReached if the semantics has no
    /// end.
    GenerationChart(const GenerationContext& context, Cell input, Cell semantics,
                    std::optional<std::vector<Symbol>> path);

    /// The edges that may be readings. Others are in the chart as their daughters.
    std::vector<EdgeId> fill();

    const Chart& chart() const { return m_chart; }
    /// Whether a category has the semantics already, and no more.
    bool hasSemantics(Cell category) const;
    /// Calls `visit` for each way in which two values unify, until it returns false. The carrier
    /// then has the goals that waited on it and on the others.
    void merge(Cell a, Cell b, Cell carrier, std::initializer_list<Cell> others,
               const std::function<bool()>& visit);

private:
    static constexpr EdgeId noEdge = ~EdgeId{0};

    /// A category that is wanted, as `$record(Carrier, Category, Semantics)`.
    struct Goal {
        const Frozen* pattern = nullptr;
        std::vector<EdgeId> edges;
        std::vector<std::size_t> consumers; ///< The uses of rules that wait for it.
    };

    /// A rule on its way to a goal, as `$record(Carrier, Mother, Daughters...)`.
    struct RuleUse {
        std::size_t goal = 0;
        std::uint32_t rule = 0;
        Frozen state;
        std::vector<EdgeId> daughters;
        std::optional<std::uint32_t> next; ///< The daughter that it waits for.
    };

    /// Whether a value has the line of the semantics.
    bool isSemantics(Cell value) const;
    Restrictor restrictorFor(Cell semantics) const;
    void instantiateRules();
    std::vector<std::size_t> predictReadings();
    std::size_t predict(Restrictor& restrictor, Cell category, Cell carrier, Cell semantics);
    void expand(std::size_t goal);
    void tryEntries(std::size_t goal, std::span<const Entry> entries, Tree::Kind kind);
    void addUse(RuleUse use);
    void advance(std::size_t number);
    std::uint32_t bestDaughter(const RuleUse& use, Restrictor& restrictor, Cell state);
    void complete(const RuleUse& use);
    void combine(std::size_t number, EdgeId edge);
    void addEdge(std::size_t goal, const Frozen& category, const Derivation& derivation);
    void offer(std::size_t use, EdgeId edge);

    const GenerationContext& m_context;
    const GenerationGuide& m_guide;
    Machine& m_machine;
    Store& m_store;
    MemoryAccount m_memory;
    Cell m_input;
    Cell m_semantics;
    std::optional<std::vector<Symbol>> m_path;
    Shape m_shape;
    Routine m_merge;
    Chart m_chart;

    std::vector<RuleUse> m_instances; ///< Each way in which a rule's body holds of any daughters.
    std::map<Frozen, std::size_t, FrozenOrder> m_goalNumbers;
    std::deque<Goal> m_goals;
    std::deque<RuleUse> m_uses;
    std::map<Frozen, EdgeId, FrozenOrder> m_edgeNumbers;
    std::set<std::tuple<EdgeId, Tree::Kind, std::uint32_t, std::vector<EdgeId>>> m_derivations;
    std::set<std::pair<std::size_t, EdgeId>> m_answers; ///< Each goal with each of its edges.
    std::set<std::pair<std::size_t, EdgeId>> m_offered; ///< Each use with each edge offered to it.
    std::deque<std::pair<std::size_t, EdgeId>> m_offers;
};

} // namespace gramwright
