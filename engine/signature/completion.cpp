// The part of the builder that finds pairs of types without a join, and reports or completes them.
//
// Two types have a join if their common subtypes are just those of one type. So a hierarchy is
// completed by closing its sets of subtypes under intersection, with a new type for each new set.

#include "engine/signature/builder.h"

#include <fmt/format.h>

#include <set>
#include <span>

namespace gramwright {

/// Two unrelated types can first meet only at types with several parents. If they meet at two
/// such types, neither below the other, then so do two of these. The specific ones come first, as
/// their faults are the ones to mend.
std::vector<TypeId> SignatureBuilder::branchingTypes() const {
    std::vector<TypeId> branching;
    std::vector<bool> leadsToMeeting(m_signature.typeCount());
    for (TypeId id = m_signature.typeCount(); id-- > 0;) {
        const Signature::Type& type = m_signature.type(id);
        const auto ways = std::ranges::count_if(
            type.children, [&](TypeId child) { return leadsToMeeting[child]; });
        leadsToMeeting[id] = ways > 0 || type.parents.size() > 1;
        if (ways > 1)
            branching.push_back(id);
    }
    return branching;
}

bool SignatureBuilder::lacksJoin(const TypeSet& common) const {
    return !common.isEmpty() && common != m_signature.type(common.first()).subtypes;
}

void SignatureBuilder::checkJoins() {
    const std::vector<Signature::Type>& types = m_signature.m_types;
    const std::vector<TypeId> branching = branchingTypes();
    std::set<std::pair<TypeId, TypeId>> reported;
    for (auto a = branching.begin(); a != branching.end(); ++a) {
        for (auto b = branching.begin(); b != a; ++b) {
            const TypeSet common = m_signature.subsumes(*a, *b)
                                       ? TypeSet()
                                       : types[*a].subtypes.intersection(types[*b].subtypes);
            if (!lacksJoin(common))
                continue;
            TypeId second = noType;
            common.forEach([&](TypeId each) {
                second =
                    std::min(second, m_signature.subsumes(common.first(), each) ? noType : each);
            });
            if (!reported.emplace(common.first(), second).second)
                continue;
            refuse(types[*b].span,
                   fmt::format("'{0}' and '{1}' have no single most general common subtype, as "
                               "both '{2}' and '{3}' are one; add a type such as '{0}_{1}' below "
                               "the first two and above the others",
                               nameOf(*a), nameOf(*b), nameOf(common.first()), nameOf(second)),
                   {{types[*a].span, fmt::format("'{}' is declared here", nameOf(*a))}});
        }
    }
}

/// Returns whether any was missing. It may declare links that others imply; linkTypes drops those.
bool SignatureBuilder::addJoins(const std::vector<Index>& order) {
    std::vector<std::pair<TypeSet, Index>> sets;
    for (const TypeId type : branchingTypes())
        sets.emplace_back(m_signature.type(type).subtypes, order[type]);
    const std::size_t written = sets.size();

    std::set<TypeSet> supplied;
    std::size_t number = 0;
    for (std::size_t a = 0; a < sets.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b) {
            TypeSet common = sets[a].first.intersection(sets[b].first);
            if (!lacksJoin(common) || !supplied.insert(common).second)
                continue;
            Symbol name{};
            do
                name = m_symbols.intern(fmt::format("glbtype{}", ++number));
            while (m_indexes.contains(name));
            sets.emplace_back(std::move(common), mention(name, m_declared[sets[b].second].span));
        }
    }

    for (const auto& [below, added] : std::span(sets).subspan(written)) {
        const Span span = m_declared[added].span;
        below.forEach([&, added = added](TypeId type) {
            m_declared[added].children.push_back({order[type], span});
        });
        for (const auto& [other, parent] : sets) {
            if (parent != added && other.intersection(below) == below)
                m_declared[parent].children.push_back({added, span});
        }
    }
    return sets.size() > written;
}

} // namespace gramwright
