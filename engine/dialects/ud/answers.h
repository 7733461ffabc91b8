#pragma once

#include "engine/runtime/solver.h"

#include <map>
#include <unordered_set>

namespace gramwright::ud {

class UdGrammar;

/// Of results with equal lines, the one with the least of these is shown. That does not depend on
/// which was found first.
class Residue {
public:
    explicit Residue(const Structure& structure);

    bool operator<(const Residue& other) const;

private:
    std::vector<std::string> m_lines;
};

/// Runs the depth rounds on each solution, and passes on each line once. A provisional result is
/// held back until the end, since the same line may yet turn up with less residue.
class DistinctSolver : public Solver {
public:
    DistinctSolver(const UdGrammar& compiled, Run& run, const Request& request,
                   const ResultHandler& handler)
        : Solver(run, request, handler), m_compiled(compiled), m_memory(run.watchdog) {}

    void solve(const TypedGoal& goal) override;
    void addEntry(Cell category, Span source) override;
    void finish() override;

private:
    void finishSolutions(ClauseForm clause, std::vector<NamedValue> values,
                         std::string_view subject, const Location& source);
    void addOnce(Result result);

    const UdGrammar& m_compiled;
    MemoryAccount m_memory;
    std::unordered_set<std::string> m_given;
    std::map<std::string, Result> m_provisional;
};

} // namespace gramwright::ud
