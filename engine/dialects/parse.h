#pragma once

#include "engine/dialects/request.h"
#include "engine/machine/program.h"
#include "engine/print/chart_summary.h"

namespace gramwright {

/// One sentence's readings, however a dialect finds them, as the plain values that callers see.
class Parse {
public:
    virtual ~Parse() = default;

    /// Finds the readings. Throws what the machine throws; what was found until then stays open to
    /// inspection. If they are not wanted, they need only be counted.
    virtual void fill(bool wantsReadings) = 0;
    /// In decimal. Call it only after a parse that ran to its end.
    virtual std::string readingCount() = 0;
    virtual std::optional<Result> reading(std::uint64_t number) = 0;
    virtual std::optional<Structure> categoryInReading(std::uint64_t number, std::size_t node) = 0;

    // A parser without a chart may have no edges, or may count the nodes of its trees as edges.
    virtual std::size_t edgeCount() const { return 0; }
    virtual std::optional<Structure> category(EdgeId /*edge*/) { return std::nullopt; }
    virtual std::optional<Tree> tree(EdgeId /*edge*/) { return std::nullopt; }
    virtual ChartSummary summary() { return {}; }
    virtual std::vector<EdgeId> edgesSatisfying(const Procedure& /*description*/) { return {}; }
    virtual std::vector<RuleProfile> profile() const { return {}; }
};

} // namespace gramwright
