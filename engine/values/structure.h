#pragma once

#include "engine/text/limits.h"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace gramwright {

class OperatorTable;

/// A feature structure, or the several values of an answer, copied out of the machine. It is a
/// graph, perhaps cyclic, and a plain value that any thread may keep.
struct Structure {
    using NodeId = std::uint32_t;

    enum class Kind : std::uint8_t {
        /// The label is the type, which is empty for an open structure. Arcs are its features,
        /// sorted by code point.
        Typed,
        Wrapped,  ///< An `a_` atom. Its one arc leads to the term.
        Variable, ///< The label is `_1`, `_2`, ... in the order of the line form.
        Atom,
        Number,
        Compound, ///< The label is the name. Arcs are the arguments, and have no feature.
    };

    /// What a typed node is in the grammar's list notation.
    enum class ListRole : std::uint8_t {
        None,
        Empty,
        Cell, ///< Exactly two arcs: the head, then the tail.
    };

    struct Arc {
        std::string feature;
        NodeId target = 0;
    };

    struct Node {
        Kind kind = Kind::Typed;
        std::string label;
        std::vector<Arc> arcs;
        /// Above 0 for a node that is reached more than once and shows a tag. Tags count from 1
        /// in the order of the line form.
        int tag = 0;
        ListRole listRole = ListRole::None;
        /// Untagged, and no more specific here or below than its feature demands.
        bool saysNothing = false;
        /// The label is written as it stands, as that of an atom set is: `(a/b)` or `~(a)`.
        bool isVerbatim = false;
        bool isOnCycle = false; ///< It closes one, so it cannot be written without its tag.

        bool isTermList() const {
            return kind == Kind::Compound && label == "." && arcs.size() == 2;
        }
        bool isEmptyTermList() const { return kind == Kind::Atom && label == "[]"; }
    };

    struct Root {
        std::string name; ///< A query's variable; empty for a lone structure.
        NodeId node = 0;
    };

    /// An inequation (`=\=`, two arguments) or a suspended goal that still hangs on the roots.
    struct Pending {
        std::string name;
        std::vector<NodeId> arguments;
    };

    /// The cells that it was copied from, for the engine to take it up again.
    struct Original;

    /// The label of a Wrapped node, which the line form prescribes for every dialect.
    static constexpr std::string_view wrapperName = "a_";

    std::vector<Node> nodes;
    std::vector<Root> roots; ///< None for the answer `true`.
    std::vector<Pending> residue;
    std::shared_ptr<const OperatorTable> operators; ///< For writing terms; may be null.

    bool tagsSharing = true; ///< Otherwise the line form writes a shared node in full each time.

    std::shared_ptr<const Original> original; ///< Null if the engine did not make it.
    Limits limits; ///< Those of the run that made it. Printing it is held to them too.

    const Node& operator[](NodeId id) const { return nodes[id]; }
};

} // namespace gramwright
