#pragma once

#include "engine/grammar/form.h"
#include "engine/machine/machine.h"

#include <string>

namespace gramwright {

/// Why a description has no satisfier.
struct Clash {
    std::uint32_t argument = 0;    ///< The argument of the clause from which the path leads.
    std::vector<std::string> path; ///< To where the two values met.
    std::string first;             ///< Both are empty if an inequation or a goal failed instead.
    std::string second;
    Span span; ///< What was being added.

    /// "'sg' clashes with 'pl' at agr:num".
    std::string text() const;
};

/// Runs a clause on most general structures. If it has no solution, gives the failure that came
/// last. Throws what the clause throws.
std::optional<Clash> findClash(Machine& machine, const ClauseForm& clause,
                               bool withoutGoals = false);

/// Unifies two values as far as they go: where they clash, one is kept. No goal is run.
/// A clash names the older value first.
std::vector<Clash> unifyPastClashes(Machine& machine, Cell a, Cell b);

/// The feature whose value is one of the cells of Store::partsOf, if it is a feature's.
std::optional<Symbol> featureOfPart(const Store& store, Value value, std::uint32_t part);

struct WayStep {
    Value value;
    std::optional<Symbol> feature; ///< The one that leads to it, unless it is part of a term.
};

/// The values on a shortest way from one value to that at an address, with both ends. Empty if
/// there is none.
std::vector<WayStep> wayTo(const Store& store, Cell from, Address target);
/// The shortest path of features from a value to the root at an address, or to a term that holds
/// it.
std::optional<std::vector<Symbol>> pathTo(const Store& store, Cell from, Address target);
/// A value in a few words: its type, or the start of its term.
std::string sketch(Machine& machine, Cell value);

} // namespace gramwright
