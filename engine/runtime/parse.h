#pragma once

#include "engine/explain/explainer.h"
#include "engine/runtime/run.h"
#include "engine/values/chart_summary.h"

namespace gramwright {

/// One sentence's readings, however a dialect finds them, as the plain values that callers see.
class Parse {
public:
    Parse(Run& run, Request request, std::vector<std::string> words)
        : m_run(run), m_request(std::move(request)), m_words(std::move(words)) {}
    virtual ~Parse() = default;

    const std::vector<std::string>& words() const { return m_words; }

    /// Finds the readings. Throws what the machine throws; what was found until then stays open to
    /// inspection.
    virtual void fill() = 0;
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
    virtual std::optional<RuleAttempt> tryRule(std::size_t /*rule*/,
                                               std::span<const EdgeId> /*edges*/) {
        return std::nullopt;
    }
    virtual std::optional<Origin> origin(const ValuePlace& /*place*/) { return std::nullopt; }

    /// Why there is no reading. This parses again, and follows the calls that take words.
    virtual Explainer::Findings whyNot();

protected:
    Run& run() const { return m_run; }
    const Request& request() const { return m_request; }

private:
    Run& m_run;
    Request m_request;
    std::vector<std::string> m_words;
};

} // namespace gramwright
