#pragma once

#include "engine/machine/heap.h"
#include "engine/values/tree.h"

#include <memory_resource>
#include <optional>

namespace gramwright {

/// One way in which an edge was made.
struct Derivation {
    Tree::Kind kind = Tree::Kind::Word;
    std::uint32_t source = 0; ///< The number of the rule, lexical entry or empty category.
    std::span<const EdgeId> daughters;
    const Derivation* next = nullptr; ///< The next that is packed into the same edge.
    std::uint32_t violation = 0;      ///< For why-not: the failure that was relaxed here, if any.
};

/// A category over the words between two gaps. One over no words is the same at every gap, so it
/// is kept once, from 0 to 0.
struct Edge {
    std::uint32_t from = 0;
    std::uint32_t to = 0;
    std::span<const Cell> category;
    Derivation derivation;
    bool isRetracted = false;
    bool isRelaxed = false; ///< A failure was relaxed in it. It is packed only with its like.

    bool isEmpty() const { return from == to; }
};

/// The edges of one parse. They are numbered in the order in which they were added.
class Chart {
public:
    Chart(std::uint32_t wordCount, Watchdog& watchdog);

    std::uint32_t wordCount() const { return static_cast<std::uint32_t>(m_startingAt.size() - 1); }
    EdgeId size() const { return static_cast<EdgeId>(m_edges.size()); }
    const Edge& operator[](EdgeId id) const { return m_edges[id]; }

    /// These lists keep the edges that have been retracted.
    const std::vector<EdgeId>& startingAt(std::uint32_t gap) const { return m_startingAt[gap]; }
    const std::vector<EdgeId>& emptyEdges() const { return m_emptyEdges; }
    std::vector<EdgeId> liveEdges(std::uint32_t from, std::uint32_t to) const;

    /// Copies what the edge points to. Throws LimitReached if there are too many.
    EdgeId add(const Edge& edge);
    /// Adds the edge's derivation to an equal edge if there is one, and otherwise adds the edge.
    /// Edges must come grouped by where they start.
    std::optional<EdgeId> addOrPack(const Edge& edge);
    void retract(EdgeId id) { m_edges[id].isRetracted = true; }

private:
    struct Packing {
        std::size_t hash = 0;
        EdgeId older = 0;           ///< The next in its bucket, plus one.
        Derivation* last = nullptr; ///< Null while the edge has one derivation.
    };

    EdgeId& bucketOf(std::size_t hash) { return m_buckets[hash & (m_buckets.size() - 1)]; }
    void addToBuckets(EdgeId id);
    template <typename Item>
    std::span<Item> keep(std::span<const Item> items);

    std::size_t m_edgeLimit;
    MemoryAccount m_memory;
    std::pmr::monotonic_buffer_resource m_arena{1U << 15U};
    std::vector<Edge> m_edges;
    std::vector<Packing> m_packing; ///< By edge.
    std::vector<std::vector<EdgeId>> m_startingAt;
    std::vector<EdgeId> m_emptyEdges;
    /// By hash: the newest edge, plus one. Only those from `m_firstAtStart` on are looked at, so
    /// the table need not be cleared when edges begin to start elsewhere.
    std::vector<EdgeId> m_buckets = std::vector<EdgeId>(256);
    EdgeId m_firstAtStart = 0;
};

} // namespace gramwright
