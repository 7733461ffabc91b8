#pragma once

#include "engine/chart/replay.h"
#include "engine/debugger/traced_program.h"
#include "engine/explain/origins.h"
#include "engine/text/scoped_value.h"

namespace gramwright {

/// A tree to build again, in terms that hold for any run. Mothers come before their daughters.
struct DerivationTree {
    struct Node {
        Tree::Kind kind = Tree::Kind::Word;
        std::uint32_t source = 0; ///< As in a Derivation.
        std::vector<std::size_t> daughters;
        std::string line; ///< The line form of its category.
    };

    std::vector<Node> nodes;
};

DerivationTree derivationTreeOf(Machine& machine, const Chart& chart, const Unpacked& tree);

/// Builds entries and trees again from the grammar's text, noting the origin of each value. All is
/// built in one heap, with nothing copied, so each value keeps its origin to the top of the tree.
/// What it builds goes when it does.
class Rebuilder : public Replay {
public:
    Rebuilder(Machine& machine, Follower& follower, TracedProgram& traced, const ParserCode& code);

    Origins& origins() { return m_origins; }

    /// The category of each node, as it ends up in the whole. A node that does not come out as it
    /// did before, as with a hook that has side effects, makes this nothing.
    std::optional<std::vector<Cell>> build(const DerivationTree& derivation);

    bool hasLine(Cell value, std::string_view line);

private:
    std::optional<Cell> buildEntry(const DerivationTree::Node& node);

    TracedProgram& m_traced;
    Origins m_origins;
    ScopedValue<decltype(Follower::beforePort)> m_noting;
};

} // namespace gramwright
