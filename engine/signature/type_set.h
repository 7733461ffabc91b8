#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace gramwright {

/// Types are numbered by a depth-first walk, so that each comes after all its supertypes.
using TypeId = std::uint32_t;
inline constexpr TypeId noType = 0xFFFF;

/// A set of types as ranges of their numbers. The subtypes of a type are one range in a tree, and a
/// few with multiple inheritance, however many types there are.
class TypeSet {
public:
    TypeSet() = default;
    explicit TypeSet(TypeId only) : m_ranges{{only, only + 1}} {}

    bool isEmpty() const { return m_ranges.empty(); }
    TypeId first() const { return isEmpty() ? noType : m_ranges.front().begin; }
    bool contains(TypeId type) const {
        const auto range = std::ranges::upper_bound(m_ranges, type, {}, &Range::end);
        return range != m_ranges.end() && range->begin <= type;
    }
    template <typename Visit>
    void forEach(Visit visit) const {
        for (const Range& range : m_ranges) {
            for (TypeId type = range.begin; type < range.end; ++type)
                visit(type);
        }
    }

    void insertAll(const TypeSet& other);
    TypeSet intersection(const TypeSet& other) const;

    // NOLINTNEXTLINE(readability-implicit-bool-conversion): that is in the generated body.
    auto operator<=>(const TypeSet&) const = default;

private:
    struct Range {
        TypeId begin = 0;
        TypeId end = 0;

        // NOLINTNEXTLINE(readability-implicit-bool-conversion): as above.
        auto operator<=>(const Range&) const = default;
    };

    std::vector<Range> m_ranges; ///< In order, with a gap between any two.
};

} // namespace gramwright
