#pragma once

// The *component* of an argument place is the part of an argument that the predicate can read or
// bind (Tsuda 1992, definition 5). Ours is a set of paths where the paper's is a set of labels, so
// constraints on different corners of one structure stay apart:
//
//     p({agr/{num/sg}}).        <> is a record, <agr> is a record, all of <agr num>
//     same(X, X).               all of <>; the paper calls these places vacuous, and misses a clash
//     first([X|_], X, _).       the third place is vacuous

#include "engine/reader/symbols.h"

#include <algorithm>
#include <span>
#include <vector>

namespace gramwright::constraints {

class LabelPath {
public:
    std::span<const Symbol> labels() const { return std::span(m_labels).first(m_size); }
    bool isEmpty() const { return m_size == 0; }

    /// Refuses if the path would be long or repeat a label, so that recursion makes few paths.
    bool extend(Symbol label);
    LabelPath from(std::size_t first) const;
    bool startsWith(const LabelPath& prefix) const;

    bool operator==(const LabelPath& other) const {
        return std::ranges::equal(labels(), other.labels());
    }
    /// A path comes just before those that start with it.
    bool operator<(const LabelPath& other) const {
        return std::ranges::lexicographical_compare(labels(), other.labels());
    }

private:
    std::array<Symbol, 5> m_labels{};
    std::uint8_t m_size = 0;
};

enum class Reach : std::uint8_t {
    Whole,  ///< Anything at or below the path.
    Record, ///< Only that the value there is a record.
};

class Component {
public:
    struct Part {
        LabelPath path;
        Reach reach = Reach::Whole;
    };

    /// Sorted by path. Each path's prefixes are there too, as records.
    const std::vector<Part>& parts() const { return m_parts; }
    bool isVacuous() const { return m_parts.empty(); }
    bool isWhole() const { return !isVacuous() && m_parts[0].reach == Reach::Whole; }

    /// Returns whether the component grew.
    bool add(const LabelPath& path, Reach reach);

private:
    std::vector<Part> m_parts;
};

} // namespace gramwright::constraints
