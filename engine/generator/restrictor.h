#pragma once

#include "engine/machine/store.h"

#include <deque>
#include <unordered_set>

namespace gramwright {

/// Makes a category more general, so that a search that predicts from the top down meets only
/// finitely many (Shieber 1985). It keeps what lies near the root, and the whole of any part of the
/// semantics that is being generated.
class Restrictor {
public:
    /// The values must not change while it lives.
    Restrictor(Store& store, Cell semantics, std::span<const Symbol> semanticsPath);

    /// How well the semantics bounds what a category can be. Higher is better.
    int guidanceFor(Cell category);

    Cell restricted(Cell category);
    /// The same for a few of the goals that wait on the category last restricted.
    std::vector<Cell> restrictedGoals(std::span<const Cell> goals);

private:
    struct Task {
        Cell original;
        Cell copy; ///< A variable as yet.
        std::size_t depth = 0;
    };

    bool isPartOfSemantics(Value value) const;
    Cell later(Cell original, std::size_t depth);
    Cell copyOf(Value value, std::size_t depth);
    void finishTasks();

    Store& m_store;
    std::span<const Symbol> m_semanticsPath;
    std::unordered_set<Address> m_roots; ///< Of the semantics,
    std::vector<Cell> m_terms;           ///< and its lists and trees.
    std::deque<Task> m_tasks;
    std::unordered_map<Address, Cell> m_copies;
    bool m_hasMetSemantics = false;
};

} // namespace gramwright
