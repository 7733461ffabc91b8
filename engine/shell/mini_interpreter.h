#pragma once

#include "engine/chart/parser.h"
#include "engine/shell/top_level.h"

namespace gramwright {

/// Shows edges one at a time, and lets the user refuse them, retract them and visit their
/// daughters. An `abort` throws TopLevel::Aborted.
class MiniInterpreter : public ChartSupervisor {
public:
    explicit MiniInterpreter(TopLevel& topLevel)
        : m_topLevel(topLevel), m_dialogue(topLevel.dialogue()) {}

    /// Shows an edge of the chart, until the user goes on.
    void browse(EdgeId edge);

    bool mayAdd(const Edge& edge) override;
    Verdict mayDiscard(const Edge& edge, EdgeId moreGeneral) override;
    Verdict mayRetract(const Edge& edge, EdgeId moreSpecific) override;

private:
    /// A reply such as `add`, or `dtr-2`.
    struct Action {
        std::string name;
        std::optional<std::uint32_t> number;
    };

    Chart& chart() const { return m_topLevel.lastParse().chart(); }
    bool isAsking(const Edge& edge);
    void show(const Edge& edge, std::optional<EdgeId> id);
    Action ask(const std::vector<std::string_view>& choices);
    Action decide(const Edge& edge, std::optional<EdgeId> id,
                  const std::vector<std::string_view>& choices);
    std::optional<EdgeId> daughterOf(const Edge& edge, std::uint32_t number);
    void visitDaughters(EdgeId first);

    TopLevel& m_topLevel;
    Dialogue& m_dialogue;

    bool m_isGoing = false;                ///< Edges are shown and added without a question,
    std::optional<std::uint32_t> m_stopAt; ///< until one starts here.
};

} // namespace gramwright
