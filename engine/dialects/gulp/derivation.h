#pragma once

// The trees of a top-down parse. Prolog keeps no record of how it proved a goal, so a second copy
// of the grammar rules does: each notes on the heap where it begins and ends. Backtracking takes
// notes away with all else, and those that are left at a solution are its tree.

#include "engine/dialects/gulp/gulp_grammar.h"

namespace gramwright::gulp {

/// A layer on the grammar's program, whose rules take notes.
Program notingProgram(const GulpGrammar& compiled, const Watchdog& watchdog);

struct Derivation {
    Tree tree;
    /// For each node, its nonterminal with all its arguments. A word has its mother's.
    std::vector<Cell> calls;
};

/// Keeps the notes of one machine, which must run on a layer of its own over the noting program.
class DerivationLog {
public:
    /// The sentence is a list on the heap. All this must be done before a query begins.
    DerivationLog(Machine& machine, const Grammar& grammar, Cell sentence);

    /// At a solution. If no one rule spans the sentence, the top node is the root that was called.
    Derivation derivation(std::span<const std::string> words, Cell root);

private:
    class Builder;

    std::optional<int> positionOf(Cell words) const;
    const Location& locate(std::size_t definition);

    Machine& m_machine;
    const Grammar& m_grammar;
    Address m_newest; ///< The cell that holds the notes, as a list from last to first.
    std::unordered_map<Address, int> m_positions; ///< Of the sentence's cells.
    std::vector<Cell> m_words; ///< Only if there are tables, whose answers have copies of them.
    std::unordered_map<std::size_t, Location> m_locations;
};

} // namespace gramwright::gulp
