#pragma once

// A *history* is the term in which a cu-Prolog parser records its tree:
//
//     t(Category, [Word], [])                      a word
//     t(t(Category, Rule, []), Left, Right)        a phrase, of which Right may be []

#include "engine/machine/machine.h"

namespace gramwright::cup {

struct HistoryNode {
    Cell category;
    Cell name; ///< The word or the rule.
    bool isWord = false;
    std::vector<std::size_t> daughters;
};

/// A mother stands before her daughters, and words stand in their order. Raises an error if the
/// term is no history.
std::vector<HistoryNode> historyOf(Machine& machine, Cell term);

/// The drawing that tree/1 prints.
std::string historyText(Machine& machine, Cell term);

} // namespace gramwright::cup
