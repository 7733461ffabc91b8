#include "engine/signature/type_set.h"

namespace gramwright {

void TypeSet::insertAll(const TypeSet& other) {
    for (Range added : other.m_ranges) {
        const auto from = std::ranges::lower_bound(m_ranges, added.begin, {}, &Range::end);
        const auto to = std::ranges::upper_bound(m_ranges, added.end, {}, &Range::begin);
        if (from != to)
            added = {std::min(added.begin, from->begin), std::max(added.end, (to - 1)->end)};
        m_ranges.insert(m_ranges.erase(from, to), added);
    }
}

TypeSet TypeSet::intersection(const TypeSet& other) const {
    TypeSet both;
    auto theirs = other.m_ranges.begin();
    for (const Range& ours : m_ranges) {
        theirs =
            std::ranges::upper_bound(theirs, other.m_ranges.end(), ours.begin, {}, &Range::end);
        if (theirs == other.m_ranges.end())
            break;
        for (auto each = theirs; each != other.m_ranges.end() && each->begin < ours.end; ++each)
            both.m_ranges.push_back(
                {std::max(ours.begin, each->begin), std::min(ours.end, each->end)});
    }
    return both;
}

} // namespace gramwright
