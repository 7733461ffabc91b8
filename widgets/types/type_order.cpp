#include "widgets/types/type_order.h"

#include <algorithm>
#include <set>

namespace gramwright {
namespace {

template <typename Neighbours>
std::vector<std::size_t> reachedFrom(std::size_t start, Neighbours neighbours) {
    std::vector<std::size_t> reached{start};
    std::set<std::size_t> seen{start};
    for (std::size_t next = 0; next < reached.size(); ++next) {
        for (const std::size_t type : neighbours(reached[next])) {
            if (seen.insert(type).second)
                reached.push_back(type);
        }
    }
    return reached;
}

std::set<std::size_t> asSet(const std::vector<std::size_t>& types) {
    return {types.begin(), types.end()};
}

} // namespace

TypeOrder::TypeOrder(Hierarchy hierarchy)
    : m_hierarchy(std::move(hierarchy)), m_above(m_hierarchy.types.size()) {
    for (std::size_t type = 0; type < size(); ++type) {
        m_byName.emplace((*this)[type].name, type);
        for (const std::size_t subtype : (*this)[type].subtypes)
            m_above[subtype].push_back(type);
    }
}

std::optional<std::size_t> TypeOrder::find(std::string_view name) const {
    const auto found = m_byName.find(name);
    return found == m_byName.end() ? std::nullopt : std::optional(found->second);
}

std::vector<std::size_t> TypeOrder::ancestors(std::size_t type) const {
    return reachedFrom(type, [this](std::size_t from) { return m_above[from]; });
}

std::vector<std::size_t> TypeOrder::descendants(std::size_t type) const {
    return reachedFrom(type, [this](std::size_t from) { return (*this)[from].subtypes; });
}

std::map<std::size_t, std::size_t> TypeOrder::joinsOf(std::size_t type) const {
    const std::set<std::size_t> below = asSet(descendants(type));
    const std::set<std::size_t> above = asSet(ancestors(type));
    std::map<std::size_t, std::size_t> joins;
    for (const std::size_t descendant : below) {
        if (m_above[descendant].size() < 2)
            continue;
        for (const std::size_t other : ancestors(descendant)) {
            if (!below.contains(other) && !above.contains(other) && !joins.contains(other))
                joins[other] = m_hierarchy.join(type, other).value_or(descendant);
        }
    }
    return joins;
}

} // namespace gramwright
