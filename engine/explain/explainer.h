#pragma once

#include "engine/explain/rebuilder.h"
#include "engine/explain/repair_search.h"
#include "engine/machine/snapshot.h"

namespace gramwright {

/// Answers questions about a grammar that is parsed with a chart: why a sentence has no reading,
/// why a rule does not take some edges, and where a value came from. It takes over the machine,
/// whose program must be a layer of its own.
class Explainer {
public:
    struct Findings {
        std::vector<Explanation> explanations; ///< Best first.
        bool ranOutOfTime = false;
    };

    Explainer(Machine& machine, const Grammar& grammar, const Lexicon& lexicon,
              const ParserCode& code, const Scratch& scratch);

    Routine compile(const ClauseForm& clause, std::string_view subject) {
        return m_traced.compile(clause, subject);
    }

    /// `spanning` has the edges over all the words that the root has rejected, and `parsed` the
    /// spans that have any edge. The root is from `compile`, or null.
    Findings whyNot(std::span<const std::string> words, std::span<const DerivationTree> spanning,
                    const RepairSearch::Spans& parsed, const Procedure* root);

    RuleAttempt tryRule(std::uint32_t rule, std::span<const DerivationTree> daughters);

    /// Of a value in a node of a tree. With a root, the top of the tree must come out as `line`.
    std::optional<Origin> origin(const DerivationTree& tree, std::size_t node,
                                 std::span<const std::string> path, const Procedure* root = nullptr,
                                 std::string_view line = {});

    /// The same for a value in an answer: the solution of a procedure whose line form is `line`.
    std::optional<Origin> origin(const Procedure& procedure, std::span<const NamedValue> arguments,
                                 std::string_view line, std::size_t argument,
                                 std::span<const std::string> path);

private:
    /// The lower, the more likely.
    struct Rank {
        Relaxation relaxation = Relaxation::None;
        bool isDemanded = true;
        bool isInRule = false;
        bool isInSoundSpan = false;
        std::size_t commonness = 0;

        // NOLINTNEXTLINE(readability-implicit-bool-conversion): that is in the generated body.
        auto operator<=>(const Rank&) const = default;
    };

    struct Ranked {
        Explanation explanation;
        Rank rank;
    };

    /// Runs a rule or a root on the rebuilder. Returns whether it held in a way that is accepted.
    using Work = std::function<bool(Rebuilder&, std::span<const Cell> tops,
                                    const std::function<bool()>& accepts)>;

    static Work applying(std::uint32_t rule);

    std::optional<Ranked> relaxed(std::span<const DerivationTree> trees, Relaxation relaxation,
                                  const std::optional<Violation>& only, const Work& work);
    std::optional<Explanation> furthestClash(std::span<const DerivationTree> trees,
                                             const Work& work);
    std::optional<Ranked> smallestFault(std::span<const DerivationTree> trees, const Work& work);
    bool addRepairs(std::span<const std::string> words, const Procedure* root,
                    Relaxation relaxation, const RepairSearch::Spans* spared,
                    std::vector<Ranked>& found);

    Machine& m_machine;
    const Grammar& m_grammar;
    const ParserCode& m_code;
    ProcedureId m_onFailedGoal;
    TracedProgram m_traced;
    Follower m_follower;
};

} // namespace gramwright
