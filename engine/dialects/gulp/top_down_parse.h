#pragma once

#include "engine/dialects/gulp/derivation.h"
#include "engine/dialects/gulp/search.h"

namespace gramwright::gulp {

/// The solutions of a root on one sentence. They are counted by the program as it is. Those that
/// somebody looks at are found again by the copy that builds trees, since a run can be repeated.
class TopDownParse : public Parse {
public:
    TopDownParse(const GulpGrammar& compiled, Run& run, const Request& request);
    ~TopDownParse() override;

    void fill() override;
    std::string readingCount() override { return std::to_string(m_count); }
    std::optional<Result> reading(std::uint64_t number) override;
    std::optional<Structure> categoryInReading(std::uint64_t number, std::size_t node) override;
    /// A node has no category apart from its reading, since values pass down as well as up.
    std::optional<Structure> category(EdgeId edge) override;

private:
    struct Replay;

    /// Leaves the replay at that solution.
    std::optional<Derivation> derivation(std::uint64_t number);

    const GulpGrammar& m_compiled;

    std::uint64_t m_count = 0;

    std::unique_ptr<Replay> m_replay;
    std::map<std::uint64_t, EdgeId> m_firstEdges; ///< By reading, numbered as they are asked for.
    EdgeId m_nextEdge = 0;
};

} // namespace gramwright::gulp
