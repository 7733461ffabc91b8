#pragma once

// With all words on one line, no subtree can reach under another. So each gets a strip of the
// page to itself, a mother is centred over her daughters, and the layout takes linear time.
// Tested in tests/widgets/tree_test.cpp.

#include "engine/values/tree.h"
#include "widgets/picture/picture.h"

#include <cstddef>
#include <optional>
#include <vector>

namespace gramwright {

struct TreeOptions {
    bool showRules = true; ///< Name its rule under each phrase.

    /// A rule is not named again where it is the node's label.
    bool showsRuleOf(const Tree::Node& node) const {
        return showRules && node.kind == Tree::Kind::Phrase && !node.label.empty() &&
               node.label != node.name;
    }
};

/// A word or a trace that has no category, as a DCG's terminal has none, hangs from its mother.
inline bool isBareLeaf(const Tree::Node& node) {
    return node.kind != Tree::Kind::Phrase && node.label.empty();
}

struct TreeLayout {
    struct Node {
        QRectF label; ///< With the name of the rule. For a bare leaf, the word.
        QRectF word;  ///< Or the trace. Empty for a phrase.
        std::optional<std::size_t> mother;
        std::size_t depth = 0;
    };

    Picture picture;
    std::vector<Node> nodes; ///< Numbered as in the tree.

    std::optional<std::size_t> nodeAt(QPointF point) const;
};

TreeLayout layOut(const Tree& tree, TreeOptions options = {});

} // namespace gramwright
