#pragma once

#include "engine/dialects/cup/history.h"
#include "engine/machine/snapshot.h"
#include "engine/runtime/compiled_grammar.h"

namespace gramwright::cup {

/// Parses with the grammar's own clauses. The root is a query whose first variable gets the list of
/// words. A reading is an answer for the others, of which `Tree` holds the history.
class RootParse : public Parse {
public:
    /// Throws BadInput.
    RootParse(Run& run, const Request& request);

    void fill() override;
    std::string readingCount() override { return std::to_string(m_readings.size()); }
    std::optional<Result> reading(std::uint64_t number) override;
    std::optional<Structure> categoryInReading(std::uint64_t number, std::size_t node) override;

private:
    struct Reading {
        std::vector<NamedValue> values;
        std::vector<HistoryNode> history;
    };

    Reading thaw(std::uint64_t number);
    Tree treeOf(std::span<const HistoryNode> history);

    TypedGoal m_root;
    std::vector<Frozen> m_readings; ///< The values of the variables, with the constraint on them.
};

} // namespace gramwright::cup
