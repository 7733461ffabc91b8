#pragma once

#include "engine/constraints/transformer.h"

namespace gramwright::constraints {

/// The constraint of the derivation that a machine is running. Its literals are suspended goals,
/// so backtracking restores it. A literal that wakes is only noted: `constrain` must follow each
/// step that binds anything, and takes the step as a whole.
class Solver {
public:
    /// The machine must run no code that has constraints once this has gone.
    Solver(Machine& machine, const Predicates& given);
    Solver(const Solver&) = delete;
    Solver& operator=(const Solver&) = delete;

    Transformer& transformer() { return m_transformer; }

    /// Adds some literals, perhaps none. Returns whether the whole is still satisfiable.
    bool constrain(std::vector<Cell> added);

    /// Takes the whole constraint off its variables, until backtracking puts it back.
    std::vector<Cell> detach();

private:
    void takeWoken(std::vector<Cell>& literals);
    bool simplify(std::vector<Cell>& literals);
    std::optional<bool> unfoldDeterminate(std::vector<Cell>& literals);
    std::vector<Group> groupsAround(std::span<const Cell> literals);
    void suspend(Cell literal);
    void retire(const Store::Suspension& suspension);
    Cell literalOf(Cell goal);
    ProcedureId wakerFor(Functor functor);
    void report(StepKind kind, Cell literal, Span span, Port port = Port::Exit);

    Machine& m_machine;
    Store& m_store;
    Transformer m_transformer;
    // Cells in the permanent area.
    Address m_anchor; ///< A variable on which every literal hangs too.
    Address m_woken;  ///< The list of literals that have woken since the last step, latest first.
    std::unordered_map<Functor, ProcedureId, Functor::Hash> m_wakers;
};

} // namespace gramwright::constraints
