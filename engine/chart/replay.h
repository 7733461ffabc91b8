// The chart keeps no more of a rule's work than its mother. Whoever needs more applies the rule
// again, to daughters that are known.

#pragma once

#include "engine/chart/forest.h"
#include "engine/chart/parser_code.h"
#include "engine/machine/machine.h"

#include <deque>

namespace gramwright {

/// Keeps one solution of each of some procedures, so that all their values are in one heap. They go
/// when it does.
class Replay {
public:
    Replay(Machine& machine, const ParserCode& code);
    ~Replay();
    Replay(const Replay&) = delete;
    Replay& operator=(const Replay&) = delete;

    /// Runs a procedure until a solution is accepted, and keeps that one.
    bool solve(const Procedure& procedure, std::span<const Cell> arguments,
               const std::function<bool()>& accepts);
    /// The same for a rule, which must take just these daughters. Returns the mother.
    std::optional<Cell> apply(std::uint32_t rule, std::span<const Cell> daughters,
                              const std::function<bool(Cell mother)>& accepts);
    /// How many daughters the rule under way has taken.
    std::size_t daughtersTaken() const;
    /// Whether it has ever asked for more than there are.
    bool wantedMore() const { return m_wantedMore; }

    /// The category of each node as it ends up in a whole tree, given that of the root. With
    /// `only`, just the nodes down to that one are sure to get theirs. None if a rule does not give
    /// the same mother again, as one with side effects may not.
    std::vector<Cell> categoriesIn(const Chart& chart, const Unpacked& tree,
                                   std::span<const Cell> top, std::optional<std::size_t> only = {});

protected:
    Machine& machine() const { return m_machine; }
    std::deque<Query>& queries() { return m_queries; }

private:
    bool giveDaughter();

    Machine& m_machine;
    Store& m_store;
    const ParserCode& m_code;
    Store::Trial m_trial;
    ScopedNative m_giveDaughter;
    std::deque<Query> m_queries;
    std::span<const Cell> m_daughters;
    Address m_taken = 0; ///< A heap cell, so that backtracking counts down.
    bool m_wantedMore = false;
};

} // namespace gramwright
