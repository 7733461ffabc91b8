#include "engine/signature/signature.h"

namespace gramwright {

std::optional<TypeId> Signature::findType(Symbol name) const {
    const auto found = m_typesByName.find(name);
    return found == m_typesByName.end() ? std::nullopt : std::optional(found->second);
}

std::optional<FeatureId> Signature::findFeature(Symbol name) const {
    const auto found = m_featuresByName.find(name);
    return found == m_featuresByName.end() ? std::nullopt : std::optional(found->second);
}

/// Supertypes have the lower numbers, so the first common subtype is the most general one.
TypeId Signature::findJoin(TypeId a, TypeId b) const {
    const TypeId lower = std::max(a, b);
    const TypeId joined = subsumes(std::min(a, b), lower)
                              ? lower
                              : m_types[a].subtypes.intersection(m_types[b].subtypes).first();
    m_joins.store(b * m_joinStride + a, b, joined);
    return m_joins.store(a * m_joinStride + b, a, joined);
}

void Signature::makeRoomForJoins() {
    constexpr std::uint32_t mostSlots = noType + 1;
    constexpr std::uint32_t spreading = 40503; // 2^16 over the golden ratio.
    const std::uint32_t pairs = m_typeCount * m_typeCount;
    m_joinStride = pairs <= mostSlots ? m_typeCount : spreading;
    m_joins = decltype(m_joins)(std::min(pairs, mostSlots));
}

void Signature::tabulateOffsets() {
    m_offsetRows.resize(m_features.size());
    for (TypeId id = 0; id < m_typeCount; ++id) {
        m_arities.push_back(static_cast<std::uint16_t>(m_types[id].features.size()));
        for (const Appropriate& appropriate : m_types[id].features) {
            OffsetRow& row = m_offsetRows[appropriate.feature];
            row.firstType = row.size == 0 ? id : row.firstType;
            row.size = id + 1 - row.firstType;
        }
    }
    for (OffsetRow& row : m_offsetRows) {
        row.start = m_offsets.size();
        m_offsets.resize(row.start + row.size);
    }
    for (TypeId id = 0; id < m_typeCount; ++id) {
        std::uint16_t offset = 0;
        for (const Appropriate& appropriate : m_types[id].features) {
            const OffsetRow& row = m_offsetRows[appropriate.feature];
            m_offsets[row.start + id - row.firstType] = ++offset;
        }
    }
}

} // namespace gramwright
