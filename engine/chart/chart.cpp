#include "engine/chart/chart.h"

#include "engine/machine/vectorised.h"

#include <fmt/format.h>

#include <array>
#include <bit>
#include <cstring>

namespace gramwright {

namespace {

/// Fletcher's sum, which takes account of order and needs no multiplication. It is kept in four
/// lanes, which fit one vector.
GRAMWRIGHT_VECTORISED std::size_t hashOf(const Edge& edge) {
    constexpr std::size_t lanes = 4;
    constexpr std::uint64_t mixer = 0x9E3779B97F4A7C15;
    std::array<std::uint64_t, lanes> sums{};
    std::array<std::uint64_t, lanes> sumsOfSums{};
    const std::span<const Cell> cells = edge.category;
    const std::size_t whole = cells.size() / lanes * lanes;
    for (std::size_t first = 0; first < whole; first += lanes) {
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            sums[lane] += cells[first + lane].bits();
            sumsOfSums[lane] += sums[lane];
        }
    }
    std::uint64_t hash = edge.to;
    const auto mix = [&](std::uint64_t word) { hash = std::rotl((hash ^ word) * mixer, 32); };
    for (std::size_t lane = 0; lane < lanes; ++lane)
        mix(sums[lane] ^ std::rotl(sumsOfSums[lane], 16));
    for (const Cell& cell : cells.subspan(whole))
        mix(cell.bits());
    mix(0);
    return static_cast<std::size_t>(hash);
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
    if (!items.empty())
        std::memcpy(static_cast<void*>(first), items.data(), items.size_bytes());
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
    m_packing.emplace_back();
    (edge.isEmpty() ? m_emptyEdges : m_startingAt[edge.from]).push_back(id);
    return id;
}

std::optional<EdgeId> Chart::addOrPack(const Edge& edge) {
    if (!m_edges.empty() && m_edges.back().from != edge.from)
        m_firstAtStart = size();
    const std::size_t hash = hashOf(edge);
    for (EdgeId link = bucketOf(hash); link > m_firstAtStart; link = m_packing[link - 1].older) {
        Edge& old = m_edges[link - 1];
        Packing& packing = m_packing[link - 1];
        if (packing.hash != hash || old.to != edge.to || old.isRelaxed != edge.isRelaxed ||
            old.category.size() != edge.category.size() ||
            std::memcmp(old.category.data(), edge.category.data(), edge.category.size_bytes()) != 0)
            continue;
        Derivation& packed = keep(std::span(&edge.derivation, 1)).front();
        packed.daughters = keep(packed.daughters);
        (packing.last != nullptr ? *packing.last : old.derivation).next = &packed;
        packing.last = &packed;
        return std::nullopt;
    }

    const EdgeId added = add(edge);
    m_packing[added].hash = hash;
    if (added - m_firstAtStart >= m_buckets.size()) {
        m_buckets.assign(4 * m_buckets.size(), 0);
        for (EdgeId id = m_firstAtStart; id < added; ++id)
            addToBuckets(id);
    }
    addToBuckets(added);
    return added;
}

void Chart::addToBuckets(EdgeId id) {
    m_packing[id].older = std::exchange(bucketOf(m_packing[id].hash), id + 1);
}

} // namespace gramwright
