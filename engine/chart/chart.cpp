#include "engine/chart/chart.h"

#include <fmt/format.h>

namespace gramwright {

namespace {

/// Fletcher's sum: it takes account of order, and needs no multiplication for each cell.
std::size_t hashOf(const Edge& edge) {
    constexpr std::uint64_t mixer = 0x9E3779B97F4A7C15;
    std::uint64_t sum = edge.to;
    std::uint64_t sumOfSums = 0;
    for (const Cell cell : edge.category) {
        sum += cell.bits();
        sumOfSums += sum;
    }
    return static_cast<std::size_t>((sumOfSums * mixer) ^ sum);
}

} // namespace

Chart::Chart(std::uint32_t wordCount, Watchdog& watchdog)
    : m_edgeLimit(watchdog.limits().edges), m_memory(watchdog), m_startingAt(wordCount + 1) {}

std::vector<EdgeId> Chart::liveEdges(std::uint32_t from, std::uint32_t to) const {
    std::vector<EdgeId> found;
    for (const EdgeId id : from == to ? m_emptyEdges : m_startingAt[from]) {
        if ((from == to || m_edges[id].to == to) && !m_edges[id].isRetracted)
            found.push_back(id);
    }
    return found;
}

template <typename Item>
std::span<Item> Chart::keep(std::span<const Item> items) {
    m_memory.charge(items.size_bytes());
    Item* const first = std::pmr::polymorphic_allocator<Item>(&m_arena).allocate(items.size());
    std::uninitialized_copy(items.begin(), items.end(), first);
    return {first, items.size()};
}

EdgeId Chart::add(const Edge& edge) {
    if (m_edges.size() >= m_edgeLimit)
        throw LimitReached(fmt::format("the limit of {} edges was reached", m_edgeLimit));
    m_memory.charge(3 * sizeof(Edge)); // With its share of the lists and the table.
    Edge kept = edge;
    if (edge.derivation.kind == Tree::Kind::Phrase) { // The others' categories are the grammar's.
        kept.category = keep(edge.category);
        kept.derivation.daughters = keep(edge.derivation.daughters);
    }
    const EdgeId id = size();
    m_edges.push_back(kept);
    m_lastPacked.push_back(nullptr);
    (edge.isEmpty() ? m_emptyEdges : m_startingAt[edge.from]).push_back(id);
    return id;
}

std::optional<EdgeId> Chart::addOrPack(const Edge& edge) {
    if (!m_edges.empty() && m_edges.back().from != edge.from)
        m_byHash.clear();
    const std::size_t hash = hashOf(edge);
    for (auto [entry, end] = m_byHash.equal_range(hash); entry != end; ++entry) {
        Edge& old = m_edges[entry->second];
        if (old.to != edge.to || old.isFlawed != edge.isFlawed ||
            !std::ranges::equal(old.category, edge.category))
            continue;
        Derivation& packed = keep(std::span(&edge.derivation, 1)).front();
        packed.daughters = keep(packed.daughters);
        Derivation* const last = std::exchange(m_lastPacked[entry->second], &packed);
        (last != nullptr ? *last : old.derivation).next = &packed;
        return std::nullopt;
    }
    return m_byHash.emplace(hash, add(edge))->second;
}

} // namespace gramwright
