#pragma once

#include "engine/values/hierarchy.h"

#include <map>
#include <optional>
#include <string_view>

namespace gramwright {

/// Answers what a hierarchy only implies: supertypes, descendants, and which types meet.
class TypeOrder {
public:
    TypeOrder() = default;
    explicit TypeOrder(Hierarchy hierarchy);

    std::size_t size() const { return m_hierarchy.types.size(); }
    const Hierarchy::Type& operator[](std::size_t type) const { return m_hierarchy.types[type]; }
    std::optional<std::size_t> find(std::string_view name) const;

    /// The immediate ones.
    const std::vector<std::size_t>& supertypes(std::size_t type) const { return m_above[type]; }
    /// The type and all above it, nearest first.
    std::vector<std::size_t> ancestors(std::size_t type) const;
    /// The type and all below it, nearest first.
    std::vector<std::size_t> descendants(std::size_t type) const;

    /// For each type that is neither above nor below this one but unifies with it, their join.
    std::map<std::size_t, std::size_t> joinsOf(std::size_t type) const;

private:
    Hierarchy m_hierarchy;
    std::vector<std::vector<std::size_t>> m_above;
    std::map<std::string, std::size_t, std::less<>> m_byName;
};

} // namespace gramwright
