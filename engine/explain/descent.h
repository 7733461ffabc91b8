#pragma once

#include "engine/debugger/run_observer.h"
#include "engine/debugger/traced_program.h"
#include "engine/explain/failure_report.h"
#include "engine/explain/relaxer.h"

namespace gramwright {

/// Follows a top-down parse, whose nonterminals take the words as their last two arguments. It
/// notes the furthest word that the parse reaches, and how much further each clash would let it get
/// if that were relaxed.
///
/// Clashes are numbered as they come. A first run finds which matter, and a second reports those.
class Descent : public RunObserver {
public:
    /// Thrown when the search has taken long enough.
    struct OutOfTime : std::exception {};

    Descent(Machine& machine, const Grammar& grammar, const Lexicon& lexicon,
            const Scratch& scratch, std::span<const std::string> words, Relaxation relaxation,
            std::vector<std::uint32_t> reported = {});

    Routine compile(const ClauseForm& clause, std::string_view subject) override;

    /// The gap that the parse reaches without any relaxation.
    std::size_t furthest() const { return m_furthest; }
    /// The clashes whose relaxation leads further, best first.
    std::vector<std::uint32_t> bestClashes() const;
    /// Those that were to be reported, in that order.
    std::vector<Explanation> explanations() const;

private:
    bool atPort(Port port);
    std::optional<std::size_t> gapBefore(Cell list) const;
    void noteProgress(Cell goal, Port port);
    void reach(std::size_t gap);
    std::size_t gap() const;
    bool isWord(Cell cell) const;
    bool isClashOfLength(Cell end, Cell list) const;
    std::uint32_t judge(Value first, Value second);

    struct Report {
        FailureReport failure;
        std::string rule;
        std::size_t gap = 0;
    };

    Machine& m_machine;
    Scratch m_scratch;
    std::span<const std::string> m_words;
    TracedProgram m_traced;
    Follower m_follower;
    Relaxer m_relaxer;
    Origins m_origins;
    Address m_gap; ///< A heap cell, so that backtracking gives words back.
    std::size_t m_furthest = 0;
    std::uint64_t m_steps = 0;
    /// By clash, less one: the gap that it leads to, or one more for a reading; and where it was.
    std::vector<std::pair<std::size_t, std::size_t>> m_progress;
    std::vector<std::uint32_t> m_reported;
    std::map<std::uint32_t, Report> m_reports;
    ScopedNative m_arrive;
};

} // namespace gramwright
