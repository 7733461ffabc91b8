#pragma once

#include "engine/debugger/recorder.h"
#include "engine/debugger/run_observer.h"
#include "engine/debugger/traced_program.h"

namespace gramwright {

/// Adds the steps that no clause takes: building entries, and the work on the chart.
class Stepper : public RunObserver,
                private LexicalSource,
                private ChartObserver,
                private ChartSupervisor {
public:
    Stepper(Machine& machine, TracedProgram& traced, Recorder& recorder);

    Routine compile(const ClauseForm& clause, std::string_view subject) override;
    LexicalSource& prepare(ParseOptions& options, LexicalSource& usual) override;
    Native entrySupplier() override;
    void lookUp(std::string_view word) override;

    /// For the user, at a port.
    void retract(EdgeId edge);
    /// The user has made a step fail, so entries may come out otherwise than they were compiled.
    void noteInterference() { ++m_interferences; }

private:
    void addItems(std::span<const Entry> entries, std::span<const std::uint32_t> numbers,
                  std::uint32_t to, std::vector<LexicalItem>& items) override;
    void beginChart(Chart& chart, const Lattice& lattice) override;
    void beginClosing(std::optional<EdgeId> edge) override;
    void endClosing() override;
    bool mayTake(EdgeId edge) override;
    void added(EdgeId edge) override;

    bool mayAdd(const Edge& edge) override;
    Verdict mayDiscard(const Edge& edge, EdgeId moreGeneral) override;
    Verdict mayRetract(const Edge& edge, EdgeId moreSpecific) override;

    /// All that comes of a written entry. `base` is its word before any lexical rule.
    std::vector<Entry> derive(const Entry& wanted, const std::string& base);
    bool matchPivot();
    std::string nameOf(const Edge& edge) const;
    Span sourceOf(const Edge& edge) const;

    Machine& m_machine;
    const Grammar& m_grammar;
    TracedProgram& m_traced;
    Recorder& m_recorder;
    Chart* m_chart = nullptr;
    const Lattice* m_lattice = nullptr;
    std::deque<Frozen> m_categories; ///< Those built here, which edges point to.
    std::map<std::size_t, Routine> m_pivots;
    std::optional<ScopedNative> m_derivePivot;
    std::size_t m_interferences = 0;
};

} // namespace gramwright
