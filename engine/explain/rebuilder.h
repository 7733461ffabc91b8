#pragma once

#include "engine/chart/forest.h"
#include "engine/chart/parser_code.h"
#include "engine/debugger/traced_program.h"
#include "engine/explain/origins.h"

#include <deque>

namespace gramwright {

/// A tree to build again, in terms that hold for any run. Mothers come before their daughters.
struct Blueprint {
    struct Node {
        Tree::Kind kind = Tree::Kind::Word;
        std::uint32_t source = 0; ///< As in a Derivation.
        std::vector<std::size_t> daughters;
        std::string line; ///< The line form of its category.
    };

    std::vector<Node> nodes;
};

Blueprint blueprintOf(Machine& machine, const Chart& chart, const Unpacked& tree);

/// Builds entries and trees again from the grammar's text, noting the origin of each value. All is
/// built in one heap, with nothing copied, so each value keeps its origin to the top of the tree.
/// What it builds goes when it does.
class Rebuilder {
public:
    Rebuilder(Machine& machine, Follower& follower, TracedProgram& traced, const ParserCode& code,
              const Lexicon& lexicon);
    ~Rebuilder();
    Rebuilder(const Rebuilder&) = delete;
    Rebuilder& operator=(const Rebuilder&) = delete;

    Origins& origins() { return m_origins; }

    /// The category of each node, as it ends up in the whole. A node that does not come out as it
    /// did before, as with a hook that has side effects, makes this nothing.
    std::optional<std::vector<Cell>> build(const Blueprint& blueprint);

    /// Runs a procedure until a solution is accepted, and keeps that one.
    bool solve(const Procedure& procedure, std::span<const Cell> arguments,
               const std::function<bool()>& accepts);
    /// The same for a rule, which must take just these daughters. Returns the mother.
    std::optional<Cell> apply(std::uint32_t rule, std::span<const Cell> daughters,
                              const std::function<bool(Cell mother)>& accepts);
    /// How many daughters the rule under way has taken.
    std::size_t daughtersTaken() const;
    /// Whether it has ever asked for more than there are.
    bool wantedMore() const { return m_wantedMore; }

    bool hasLine(Cell value, std::string_view line);

private:
    std::optional<Cell> buildEntry(const Blueprint::Node& node);
    bool giveDaughter();

    Machine& m_machine;
    Store& m_store;
    Follower& m_follower;
    TracedProgram& m_traced;
    const ParserCode& m_code;
    const Lexicon& m_lexicon;
    Store::Trial m_trial;
    Origins m_origins;
    std::deque<Query> m_queries;
    std::span<const Cell> m_daughters;
    Address m_taken = 0; ///< A heap cell, so that backtracking counts down.
    bool m_wantedMore = false;
};

} // namespace gramwright
