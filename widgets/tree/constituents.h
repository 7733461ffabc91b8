#pragma once

// Nobody reads hundreds of trees. But a few constituents tell them all apart, and each yes or no
// to one rules many out: the method of discriminants, from treebanking.

#include "engine/values/tree.h"

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace gramwright {

/// What a tree node is, apart from the tree that it is in.
struct Constituent {
    int from = 0;
    int to = 0;
    std::string label;
    std::string name; ///< The rule or the word.
    int line = 0;     ///< Where it is defined, which tells the entries of one word apart.

    static Constituent of(const Tree::Node& node);
    auto operator<=>(const Constituent&) const = default;
};

/// The nodes of a tree whose constituents the other tree does not have.
std::vector<std::size_t> nodesLacking(const Tree& tree, const Tree& other);

/// Narrows readings by the user's choices among their constituents.
class Discriminants {
public:
    struct Row {
        Constituent constituent;
        std::size_t readings = 0; ///< How many of the remaining ones have it.
        std::optional<bool> wanted;
    };

    /// Readings are numbered in the order that they are added.
    void add(const Tree& reading);
    std::size_t readingCount() const { return m_readingCount; }

    /// An empty choice takes an earlier one back.
    void choose(const Constituent& constituent, std::optional<bool> wanted);
    bool hasChoices() const { return !m_choices.empty(); }

    std::vector<std::size_t> remaining() const;
    /// The choices made, then what still tells the remaining readings apart, widest first.
    std::vector<Row> rows() const;

private:
    std::map<Constituent, std::vector<std::size_t>> m_readingsWith;
    std::map<Constituent, bool> m_choices;
    std::size_t m_readingCount = 0;
};

} // namespace gramwright
