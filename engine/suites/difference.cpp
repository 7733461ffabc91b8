// Two line forms are read side by side, one node at a time. Until they first differ they have the
// same shape, so the nth node of one stands at the same path as the nth of the other, and neither
// has to be built. Tags are compared by the node that they first stood on, not by their numbers.

#include "engine/suites/difference.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace gramwright {
namespace {

using FeaturePath = std::vector<std::string>;

/// Steps through the nodes of a line form from left to right. It ends on any text, however damaged.
class NodeCursor {
public:
    explicit NodeCursor(std::string_view text) : m_rest(text) { readNode(none, ""); }

    bool atEnd() const { return m_atEnd; }
    std::size_t depth() const { return m_depth; }
    std::string_view feature() const { return m_nodes.back().feature; }
    std::string_view label() const { return m_nodes[original()].label; }
    FeaturePath path() const { return pathTo(m_nodes.size() - 1); }

    /// The number of the node where this one was first reached.
    std::size_t original() const { return m_original; }

    std::string sharing() const {
        return m_original + 1 == m_nodes.size() ? "not shared"
                                                : "shared with " + pathText(pathTo(m_original));
    }

    void advance() {
        if (skip('{'))
            m_open.push_back(m_nodes.size() - 1);
        while (!m_open.empty() && skip('}'))
            m_open.pop_back();
        skip(' ');
        m_atEnd = m_open.empty() || m_rest.empty();
        if (m_atEnd)
            return;
        const std::string_view name = takeUntil(":");
        skip(':');
        readNode(m_open.back(), name);
    }

private:
    static constexpr std::size_t none = ~std::size_t{0};

    struct Node {
        std::size_t parent;
        std::string_view feature;
        std::string_view label;
    };

    void readNode(std::size_t parent, std::string_view name) {
        m_depth = m_open.size();
        m_original = m_nodes.size();
        if (skip('#')) {
            m_original = m_tags.emplace(takeUntil("= }"), m_original).first->second;
            skip('=');
        }
        m_nodes.push_back({parent, name, takeUntil("{ }")});
    }

    bool skip(char character) {
        const bool found = m_rest.starts_with(character);
        m_rest.remove_prefix(found ? 1 : 0);
        return found;
    }

    /// Up to the first of some characters that is outside quotes.
    std::string_view takeUntil(std::string_view ends) {
        std::size_t length = 0;
        for (bool quoted = false; length < m_rest.size(); ++length) {
            const char character = m_rest[length];
            if (!quoted && ends.find(character) != std::string_view::npos)
                break;
            if (character == '\'')
                quoted = !quoted;
            else if (character == '\\')
                ++length;
        }
        const std::string_view taken = m_rest.substr(0, length);
        m_rest.remove_prefix(taken.size());
        return taken;
    }

    FeaturePath pathTo(std::size_t node) const {
        FeaturePath features;
        for (; m_nodes[node].parent != none; node = m_nodes[node].parent)
            features.emplace_back(m_nodes[node].feature);
        std::ranges::reverse(features);
        return features;
    }

    std::string_view m_rest;
    std::vector<Node> m_nodes;
    std::vector<std::size_t> m_open; ///< The nodes whose braces are open.
    std::map<std::string_view, std::size_t> m_tags;
    std::size_t m_original = 0;
    std::size_t m_depth = 0;
    bool m_atEnd = false;
};

std::string_view unquoted(std::string_view name) {
    return name.starts_with('\'') ? name.substr(1, name.size() - 2) : name;
}

/// Whether one cursor is at a feature that the other, which has gone past its place, lacks.
bool hasExtraFeature(const NodeCursor& cursor, const NodeCursor& other) {
    if (cursor.atEnd() || other.atEnd())
        return !cursor.atEnd();
    if (cursor.depth() != other.depth())
        return cursor.depth() > other.depth();
    return unquoted(cursor.feature()) < unquoted(other.feature());
}

} // namespace

std::optional<PathDifference> firstDifference(std::string_view before, std::string_view after) {
    if (before == after)
        return std::nullopt;
    NodeCursor old(before);
    NodeCursor now(after);
    for (; !old.atEnd() || !now.atEnd(); old.advance(), now.advance()) {
        if (hasExtraFeature(old, now))
            return PathDifference{old.path(), std::string(old.label()), "absent"};
        if (hasExtraFeature(now, old))
            return PathDifference{now.path(), "absent", std::string(now.label())};
        if (old.label() != now.label())
            return PathDifference{old.path(), std::string(old.label()), std::string(now.label())};
        if (old.original() != now.original())
            return PathDifference{old.path(), old.sharing(), now.sharing()};
    }
    return PathDifference{{}, std::string(before), std::string(after)};
}

std::string pathText(const FeaturePath& path) {
    return fmt::format("<{}>", fmt::join(path, " "));
}

} // namespace gramwright
