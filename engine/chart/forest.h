#pragma once

#include "engine/chart/chart.h"
#include "engine/grammar/grammar.h"

namespace gramwright {

/// One derivation tree, with each mother before her daughters.
struct Unpacked {
    struct Node {
        EdgeId edge = 0;
        const Derivation* derivation = nullptr;
        std::uint32_t from = 0; ///< An empty edge has its real place here.
        std::uint32_t to = 0;
        std::size_t mother = 0;
        std::vector<std::size_t> daughters;
    };

    std::vector<Node> nodes;
};

/// Counts the trees that are packed in a finished chart, and builds any one without the others.
class Forest {
public:
    static constexpr std::uint64_t tooMany = ~std::uint64_t{0};

    Forest(const Chart& chart, std::span<const Rule> rules);

    /// `tooMany` stands for that many or more. Throws LimitReached if there is no end to them.
    std::uint64_t count(EdgeId edge);
    /// The sum for some edges, in decimal, however large.
    std::string exactCount(std::span<const EdgeId> edges);

    /// Trees are numbered from 0. The first needs no counting, so an endless forest has it too.
    Unpacked unpack(EdgeId edge, std::uint64_t number);

    /// By edge: whether it is part of a tree of one of these.
    std::vector<bool> reachableFrom(std::span<const EdgeId> edges) const;

private:
    std::uint64_t countOf(const Derivation& derivation) const;

    const Chart& m_chart;
    std::span<const Rule> m_rules;
    std::vector<std::uint64_t> m_counts; ///< By edge; 0 until it is counted.
    std::vector<EdgeId> m_counted;       ///< Daughters before mothers.
};

/// Numbers the trees of a row of edges from 0, and counts no further than it must.
class TreeNumbering {
public:
    struct Place {
        std::size_t edge = 0; ///< In the row.
        std::uint64_t tree = 0;
    };

    /// The forest and the row must be the same each time.
    std::optional<Place> find(Forest& forest, std::span<const EdgeId> row, std::uint64_t number);

private:
    std::vector<std::uint64_t> m_firstOf{0}; ///< The number of each edge's first tree.
};

} // namespace gramwright
