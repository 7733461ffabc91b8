#pragma once

#include "engine/constraints/transformer.h"

#include <map>

namespace gramwright::constraints {

/// Solves constraints by plain resolution, shortest proofs first, so that every instance comes in
/// time however many constraints and instances there are.
class Expansion {
public:
    /// Takes an instance, which lasts until it returns.
    using Handler = std::function<void(Cell)>;

    Expansion(Machine& machine, Transformer& transformer)
        : m_machine(machine), m_transformer(transformer), m_memory(machine.watchdog()) {}

    /// The head is the value whose instances are wanted. Nothing may be suspended on the clause.
    void add(const LiveClause& constrained);

    bool isFinished() const { return m_agenda.empty(); }
    /// Takes one step. An instance that has several proofs may come several times.
    void advance(const Handler& handler);

private:
    struct State {
        Frozen clause; ///< The oldest literal is first.
        double stepsTaken = 0;
    };

    void push(const LiveClause& clause, double stepsTaken, bool mayRecur);
    std::vector<Literal> literalsThatShow(const LiveClause& clause);

    Machine& m_machine;
    Transformer& m_transformer;
    /// By the length of the shortest proof that each can be part of; among equals, the latest
    /// first.
    std::multimap<double, State> m_agenda;
    std::unordered_set<Frozen, FrozenHash> m_seen;
    MemoryAccount m_memory;
};

} // namespace gramwright::constraints
